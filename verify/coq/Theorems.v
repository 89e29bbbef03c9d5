(** Each statement of Spec/Statements.v, with its proof from Proofs/. *)

From AtomPivot Require Import Spec.Statements Proofs.Main Proofs.K34.

Theorem main_paper : main_paper_statement.
Proof. exact main_paper_proof. Qed.

Theorem main_sharp : main_sharp_statement.
Proof. exact main_sharp_proof. Qed.

Theorem main_wide : main_wide_statement.
Proof. exact main_wide_proof. Qed.

Theorem k34 : k34_statement.
Proof. exact k34_proof. Qed.

Theorem plain_pivot : plain_pivot_statement.
Proof. exact plain_pivot_proof. Qed.

Theorem any_finder_tight : any_finder_tight_statement.
Proof. exact any_finder_tight_proof. Qed.

Theorem any_finder_mostly_good : any_finder_mostly_good_statement.
Proof. exact any_finder_mostly_good_proof. Qed.

Theorem any_finder_very_good : any_finder_very_good_statement.
Proof. exact any_finder_very_good_proof. Qed.

Theorem any_finder_wide : any_finder_wide_statement.
Proof. exact any_finder_wide_proof. Qed.

Theorem any_finder_that_misses : any_finder_that_misses_statement.
Proof. exact any_finder_that_misses_proof. Qed.

Theorem default_is_legal : default_is_legal_statement.
Proof. exact default_is_legal_proof. Qed.

Theorem presets_are_valid : presets_are_valid_statement.
Proof. exact presets_are_valid_proof. Qed.

Theorem optimum_exists : optimum_exists_statement.
Proof. exact optimum_exists_proof. Qed.

Theorem expected_step : expected_step_statement.
Proof. exact expected_step_proof. Qed.

Theorem expected_step_given_history : expected_step_given_history_statement.
Proof. exact expected_step_given_history_proof. Qed.

Theorem pivot_without_mostly_good_clusters : pivot_without_mostly_good_clusters_statement.
Proof. exact pivot_without_mostly_good_clusters_proof. Qed.

Theorem pivot_without_good_clusters_sharper : pivot_without_good_clusters_sharper_statement.
Proof. exact pivot_without_good_clusters_sharper_proof. Qed.

Theorem clean_is_good : clean_is_good_statement.
Proof. exact clean_is_good_proof. Qed.

Theorem good_enough : good_enough_statement.
Proof. exact good_enough_proof. Qed.

Theorem very_good_is_mostly_good : very_good_is_mostly_good_statement.
Proof. exact very_good_is_mostly_good_proof. Qed.

Theorem hit_good_cluster : hit_good_cluster_statement.
Proof. exact hit_good_cluster_proof. Qed.

Theorem finder_misses_nothing : finder_misses_nothing_statement.
Proof. exact finder_misses_nothing_proof. Qed.

Theorem K_in_opt_cluster : K_in_opt_cluster_statement.
Proof. exact K_in_opt_cluster_proof. Qed.

Theorem C_prime_minus_K : C_prime_minus_K_statement.
Proof. exact C_prime_minus_K_proof. Qed.

Theorem atom_expansion : atom_expansion_statement.
Proof. exact atom_expansion_proof. Qed.

Theorem C_minus_K : C_minus_K_statement.
Proof. exact C_minus_K_proof. Qed.

Theorem atom_our_cost : atom_our_cost_statement.
Proof. exact atom_our_cost_proof. Qed.

Theorem atom_opt_cost : atom_opt_cost_statement.
Proof. exact atom_opt_cost_proof. Qed.

Theorem atom_opt_cost_sharper : atom_opt_cost_sharper_statement.
Proof. exact atom_opt_cost_sharper_proof. Qed.

Theorem pivot_with_good_cluster : pivot_with_good_cluster_statement.
Proof. exact pivot_with_good_cluster_proof. Qed.

Theorem atom_step_wide : atom_step_wide_statement.
Proof. exact atom_step_wide_proof. Qed.
