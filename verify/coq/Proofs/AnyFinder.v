(** The general theorem: each legal step is within the ratio, so by expected-step each run is. *)

From AtomPivot Require Export Proofs.ExpectedStep Proofs.MarginZeroStep.
From AtomPivot Require Export Proofs.PivotWithoutTightSets.

Lemma pivot_step_distribution G V : V <> [] -> is_distribution (pivot_step G V).
Proof. intros HV. now apply image_distribution, uniform_distribution. Qed.

Lemma pivot_step_nonempty G V C : In C (outcomes (pivot_step G V)) -> nonempty V C.
Proof.
  unfold pivot_step. rewrite outcomes_image, outcomes_uniform. intros (v & <- & Hv)%in_map_iff.
  exists v. auto using adj_refl.
Qed.

Lemma step_within_weaken r r' G opt V step :
  is_optimum G opt -> NoDup V -> is_distribution step -> r <= r' ->
  step_within r G opt V step -> step_within r' G opt V step.
Proof.
  intros Hopt HV Hstep Hr Hwithin. eapply Qle_trans; [exact Hwithin|].
  apply Qmult_le_compat_r; [easy|].
  rewrite <- (expect_const step 0 Hstep). apply expect_le; [easy|]. intros C _.
  destruct (Hopt V HV) as (P & Hbest%(optimal_best G V P HV) & _).
  eapply Qle_trans; [|apply (decrease_at_least G opt Hopt V _ C (together P) HV Hbest)].
  - pointwise V as u Hu. pointwise V as v Hv. by_cases.
  - apply equivalence_without, Hbest.
Qed.

Lemma legal_step_draws p cores wanted rule G V step :
  V <> [] -> legal_step p cores wanted rule G V step ->
  is_distribution step /\ forall C, In C (outcomes step) -> nonempty V C.
Proof.
  intros HV [K K' HK _ Hexpands|_].
  - apply expands_nonempty in Hexpands; [|easy].
    split; [now apply include_distribution|intros C; now apply include_nonempty].
  - split; [now apply pivot_step_distribution|apply pivot_step_nonempty].
Qed.

Definition atom_within (r : Q) (p : parameters) (cores : kind) :=
  forall rule G opt V K K', is_optimum G opt -> NoDup V ->
  nonempty V K -> cores p G V K -> expands G V (margin p) K K' ->
  step_within r G opt V (include G V rule K').

Definition pivot_within (r : Q) (p : parameters) (wanted : kind) :=
  forall G opt V P, is_optimum G opt -> NoDup V -> optimal G V P ->
  (forall C, nonempty V C -> ~ wanted p G V C) -> step_within r G opt V (pivot_step G V).

Lemma any_finder r atom_ratio pivot_ratio p cores wanted :
  atom_within atom_ratio p cores -> pivot_within pivot_ratio p wanted ->
  atom_ratio <= r -> pivot_ratio <= r -> 0 <= r -> every_run_approximates r p cores wanted.
Proof.
  intros Hatom Hpivot Hr1 Hr2 Hr rule G V d HV Hrun.
  destruct (optimum_exists_proof G) as [opt Hopt].
  apply (expected_step_given_history_proof G opt); [easy..|].
  revert Hrun HV. apply runs_weaken. intros W step HW Hsome Hlegal.
  destruct (legal_step_draws _ _ _ _ _ _ _ Hsome Hlegal) as [Hdraw Hnonempty].
  do 2 (split; [easy|]). destruct Hlegal as [K K' HK Hcore Hexpands|Hnone].
  - apply (step_within_weaken atom_ratio); auto. now apply (Hatom rule G opt W K).
  - apply (step_within_weaken pivot_ratio); auto. destruct (Hopt W HW) as (P & HP & _).
    now apply (Hpivot G opt W P).
Qed.

Ltac compare_numbers := apply Qle_bool_iff; vm_compute; reflexivity.

(** * The atom steps *)

Lemma atom_within_good p : In p [paper; sharp] -> atom_within (141#50) p good_cores.
Proof.
  intros Hp rule G opt V K K' Hopt HV HK Hgood Hexpands.
  assert (margin p == 2 * epsilon_prime p /\ 0 <= epsilon_prime p <= 3#20) as [Hmargin Heps].
  { destruct Hp as [<-|[<-|[]]]; (split; [vm_compute; reflexivity|split; compare_numbers]). }
  apply (pivot_with_good_cluster_proof rule G opt V (epsilon_prime p) K); try easy.
  - repeat split; auto; lra.
  - now apply (expands_equal_margin G V (margin p)).
Qed.

Lemma atom_within_cleaned r p :
  beta p < 1 -> atom_within r p good_cores -> atom_within r p cleaned_cores.
Proof. intros Hb H rule G opt V K K' Hopt HV HK Hcore. apply H; auto using cleaned_is_good. Qed.

Lemma atom_within_wide : atom_within (1473#500) wide cleaned_cores.
Proof. exact atom_step_wide_proof. Qed.

(** * The pivot steps *)

Lemma pivot_within_tight lambda m2 width levels p :
  admissible (alpha p) (beta p) (delta p) lambda (1155#1000) m2 width levels ->
  pivot_within (3 - 3 * lambda / (2 + 2 * lambda)) p tight_sets.
Proof. intros Hadm G opt V P Hopt HV _ Hnone. eapply pivot_without_tight_sets; eauto. Qed.

Lemma pivot_within_mostly_good lambda p : let eps := epsilon p in
  0 <= lambda -> lambda <= 2 * eps ->
  lambda * lambda <= 3 * eps * ((eps - (1#2) * lambda) * (eps - (1#2) * lambda)) ->
  pivot_within (3 - 3 * lambda / (2 + 2 * lambda)) p mostly_good_clusters.
Proof.
  intros eps Hl Hl2 Hsmall G opt V P Hopt HV HP Hnone.
  apply (pivot_without_mostly_good_clusters_proof G opt V P eps); auto.
  intros C HC. apply Hnone, (partition_nonempty V P (proj1 HP) C HC).
Qed.

Lemma pivot_within_very_good p : let e := epsilon p * epsilon p in
  pivot_within (3 - 18 * e / (13 + 12 * e)) p very_good_clusters.
Proof.
  intros e G opt V P Hopt HV HP Hnone.
  apply (pivot_without_good_clusters_sharper_proof G opt V P); auto; [apply square_nonneg|].
  intros C HC. apply Qlt_le_weak, Qnot_le_lt, Hnone, (partition_nonempty V P (proj1 HP) C HC).
Qed.

Lemma pivot_within_nothing p : pivot_within 3 p nothing.
Proof. intros G opt V P Hopt HV HP _. now apply (pivot_step_within_three G opt V P). Qed.

(** * The presets *)

Definition atom_within_paper := atom_within_good paper (in_eq _ _).
Definition atom_within_sharp := atom_within_good sharp (in_cons _ _ _ (in_eq _ _)).

Tactic Notation "by_steps" uconstr(atom) uconstr(pivot) :=
  eapply any_finder; [apply atom|apply pivot|..];
  repeat lazymatch goal with
         | |- admissible _ _ _ _ _ _ _ _ => split
         | |- _ /\ _ => split
         end;
  compare_numbers.

Theorem any_finder_tight_proof : any_finder_tight_statement.
Proof.
  split; [|split].
  - by_steps atom_within_paper (pivot_within_tight (875#100000) (1161#1000) (218#100000) 10).
  - by_steps atom_within_sharp (pivot_within_tight (108#10000) (1164#1000) (633#100000) 4).
  - by_steps atom_within_wide (pivot_within_tight (3735#100000) (1207#1000) (592#1000000) 100).
Qed.

Theorem any_finder_mostly_good_proof : any_finder_mostly_good_statement.
Proof.
  split.
  - by_steps atom_within_paper (pivot_within_mostly_good (7343#1000000)).
  - by_steps atom_within_sharp (pivot_within_mostly_good (9127#1000000)).
Qed.

Theorem any_finder_very_good_proof : any_finder_very_good_statement.
Proof.
  split.
  - by_steps atom_within_paper pivot_within_very_good.
  - by_steps atom_within_sharp pivot_within_very_good.
Qed.

Theorem any_finder_wide_proof : any_finder_wide_statement.
Proof.
  split.
  - by_steps atom_within_wide (pivot_within_mostly_good (258#10000)).
  - by_steps atom_within_wide pivot_within_very_good.
Qed.

Theorem any_finder_that_misses_proof : any_finder_that_misses_statement.
Proof.
  intros p [<-|[<-|[<-|[]]]].
  - by_steps (atom_within_cleaned _ paper eq_refl atom_within_paper) pivot_within_nothing.
  - by_steps (atom_within_cleaned _ sharp eq_refl atom_within_sharp) pivot_within_nothing.
  - by_steps atom_within_wide pivot_within_nothing.
Qed.
