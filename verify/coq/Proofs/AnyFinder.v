(** The general theorem: each legal step is within the ratio, so by expected-step each run is. *)

From AtomPivot Require Export Proofs.AtomStep Proofs.ExpectedStep Proofs.PivotStep.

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

(** The pivot step is within [r] if no cluster of an optimum is wanted. *)
Definition pivot_within (r : Q) (wanted : target) :=
  forall G opt V P, is_optimum G opt -> NoDup V -> optimal G V P ->
  (forall C, In C P -> ~ wanted G V (has C)) -> step_within r G opt V (pivot_step G V).

Lemma any_finder r pivot_ratio eps' wanted :
  pivot_within pivot_ratio wanted -> pivot_ratio <= r -> 282#100 <= r -> 0 <= eps' ->
  eps' <= 15#100 ->
  every_run_approximates r eps' wanted.
Proof.
  intros Hpivot Hr1 Hr2 Heps Hsmall rule G V d HV Hrun.
  destruct (optimum_exists_proof G) as [opt Hopt].
  apply (expected_step_given_history_proof G opt); [easy|easy|lra|].
  revert Hrun HV. apply runs_weaken. intros W step HW Hsome [K K' HK Hgood Hexpands|Hnone].
  - assert (Hatom : is_atom G W eps' K) by (repeat split; auto; lra).
    pose proof (atom_expanded G W eps' K K' Hatom Hexpands) as Hexpanded.
    pose proof (include_distribution rule G W eps' K' Hexpanded).
    split; [easy|]. split; [intros C; apply include_nonempty, Hexpanded|].
    apply (step_within_weaken (282#100)); auto.
    now apply (pivot_with_good_cluster_proof rule G opt W eps' K).
  - pose proof (pivot_step_distribution G W Hsome). split; [easy|].
    split; [apply pivot_step_nonempty|].
    apply (step_within_weaken pivot_ratio); auto. destruct (Hopt W HW) as (P & HP & _).
    apply (Hpivot G opt W P); auto. intros C HC.
    apply Hnone, (partition_nonempty W P (proj1 HP) C HC).
Qed.

Lemma pivot_within_mostly_good lambda eps :
  0 <= lambda -> lambda <= 2 * eps ->
  lambda * lambda <= 3 * eps * ((eps - (1#2) * lambda) * (eps - (1#2) * lambda)) ->
  pivot_within (3 - 3 * lambda / (2 + 2 * lambda)) (mostly_good_clusters eps).
Proof.
  intros Hl Hl2 Hsmall G opt V P Hopt HV HP Hnone.
  now apply (pivot_without_mostly_good_clusters_proof G opt V P eps).
Qed.

Lemma pivot_within_very_good eps :
  pivot_within (3 - 18 * (eps * eps) / (13 + 12 * (eps * eps))) (very_good_clusters eps).
Proof.
  intros G opt V P Hopt HV HP Hnone.
  apply (pivot_without_good_clusters_sharper_proof G opt V P); auto using square_nonneg.
  intros C HC. apply Qlt_le_weak, Qnot_le_lt, (Hnone C HC).
Qed.

Ltac compare_numbers := apply Qle_bool_iff; vm_compute; reflexivity.

Theorem any_finder_mostly_good_proof : any_finder_mostly_good_statement.
Proof.
  split.
  - eapply any_finder; [apply (pivot_within_mostly_good (7343#1000000))|..]; compare_numbers.
  - eapply any_finder; [apply (pivot_within_mostly_good (9127#1000000))|..]; compare_numbers.
Qed.

Theorem any_finder_very_good_proof : any_finder_very_good_statement.
Proof. split; (eapply any_finder; [apply pivot_within_very_good|..]); compare_numbers. Qed.
