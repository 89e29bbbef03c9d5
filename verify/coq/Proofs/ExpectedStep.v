(** expected-step: a bound on each step is a bound on the whole run. *)

From AtomPivot Require Export Proofs.Expectation Proofs.Optimum.

Lemma runs_weaken (allowed allowed' : list vertex -> dist vertex_set -> Prop) V d :
  (forall W step, NoDup W -> W <> [] -> allowed W step -> allowed' W step) ->
  runs allowed V d -> NoDup V -> runs allowed' V d.
Proof. intros H. induction 1; intros HV; constructor; auto using NoDup_without. Qed.

Definition sound_step r G opt V (step : dist vertex_set) :=
  is_distribution step /\ (forall C, In C (outcomes step) -> nonempty V C) /\
  step_within r G opt V step.

Section Runs.
  Variables (G : graph) (opt : list vertex -> Q) (r : Q).
  Hypothesis Hopt : is_optimum G opt.

  Definition partitions_of V (d : dist clustering) :=
    is_distribution d /\ forall P, In P (outcomes d) -> is_partition V P.

  Lemma bind_partitions V A (draw : dist A) rest :
    is_distribution draw -> (forall a, In a (outcomes draw) -> partitions_of V (rest a)) ->
    partitions_of V (bind draw rest).
  Proof.
    intros Hdraw Hrest. split.
    - apply bind_distribution; [easy|]. intros a Ha. now apply Hrest.
    - intros P (a & Ha & HP)%outcomes_bind. now apply (Hrest a).
  Qed.

  Lemma run_partitions V d : runs (sound_step r G opt) V d -> partitions_of V d.
  Proof.
    induction 1 as [|V A draw cluster rest _ (Hdraw & Hnonempty & _) _ IH|].
    - split; [apply certain_distribution|]. intros P [<-|[]]. apply empty_partition.
    - apply image_distribution in Hdraw. apply bind_partitions; [easy|]. intros a Ha.
      destruct (IH a Ha) as [Hd HP]. split; [now apply image_distribution|].
      unfold take. rewrite outcomes_image. intros P (P' & <- & HP')%in_map_iff.
      apply take_partition; [|auto]. apply Hnonempty. rewrite outcomes_image. now apply in_map.
    - now apply bind_partitions.
  Qed.

  Lemma expect_take V C rest :
    partitions_of (without V C) rest ->
    expect (take V C rest) (cost G V) == step_cost G V C + expect rest (cost G (without V C)).
  Proof.
    intros [Hd HP]. unfold take. rewrite expect_image, <- expect_shift by easy.
    apply expect_ext. intros P HP'. apply cost_cons; auto using has_filter.
  Qed.

  Lemma run_cost V d : runs (sound_step r G opt) V d -> expect d (cost G V) <= r * opt V.
  Proof.
    induction 1
      as [|V A draw cluster rest _ (Hdraw & _ & Hwithin) Hrest IH|V A draw rest Hdraw _ IH].
    - rewrite expect_certain, (opt_empty G opt Hopt), Qmult_0_r. easy.
    - apply image_distribution in Hdraw. unfold step_within in Hwithin.
      rewrite !expect_image in Hwithin. rewrite expect_bind.
      apply Qle_trans with (expect draw (fun a =>
        r * opt V + (step_cost G V (cluster a) - r * decrease opt V (cluster a)))).
      + apply expect_le; [easy|]. intros a Ha. rewrite expect_take by auto using run_partitions.
        specialize (IH a Ha). unfold decrease. lra.
      + rewrite expect_shift by easy. set (excess := expect draw _).
        enough (excess == expect draw (fun a => step_cost G V (cluster a))
                          - r * expect draw (fun a => decrease opt V (cluster a))) by lra.
        pointwise draw as o Ho. lra.
    - rewrite expect_bind, <- (expect_const draw (r * opt V)) by easy. now apply expect_le.
  Qed.

  (** Over one run, the alg_t add up to its cost and the opt_t to the optimum. *)
  Lemma steps_add_up n : forall V P, NoDup V -> is_partition V P -> (length V <= n)%nat ->
    sum (seq 0 n) (fun t => at_step t (step_cost G) V P) == cost G V P /\
    sum (seq 0 n) (fun t => at_step t (decrease opt) V P) == opt V.
  Proof.
    induction n as [|n IH]; intros V P HV HP Hn.
    - destruct V; [|easy]. now rewrite (opt_empty G opt Hopt).
    - destruct P as [|C P].
      + rewrite (Permutation_nil (proj1 HP)), (opt_empty G opt Hopt).
        split; (rewrite (sum_ext _ _ (fun _ => 0)) by (now intros []));
          now rewrite sum_const, Qmult_0_r.
      + pose proof (without_shorter _ _ (partition_nonempty V _ HP C (in_eq C P))).
        apply partition_tail in HP; [|easy].
        destruct (IH _ P (NoDup_without V _ HV) HP) as [Ecost Eopt]; [lia|].
        cbn [seq sum]. rewrite <- seq_shift, !sum_map. cbn [at_step].
        rewrite Ecost, Eopt, (cost_cons V C (has C)) by easy. unfold decrease. lra.
  Qed.
End Runs.

Theorem expected_step_given_history_proof : expected_step_given_history_statement.
Proof.
  intros G opt V r d Hopt HV Hr Hrun. destruct (run_partitions G opt r V d Hrun) as [Hd Hparts].
  split; [easy|]. split; [easy|]. intros P HP.
  pose proof (run_cost G opt r Hopt V d Hrun). pose proof (opt_le_cost G opt Hopt V P HV HP). nra.
Qed.

Theorem expected_step_proof : expected_step_statement.
Proof.
  intros G opt V r d Hopt HV Hd Hparts Hsteps. set (times := seq 0 (length V)).
  pose proof (fun P HP => steps_add_up G opt Hopt _ V P HV (Hparts P HP) (le_n _)) as Hadd.
  rewrite <- (expect_const d (opt V) Hd).
  rewrite <- (expect_ext d _ _ (fun P HP => proj1 (Hadd P HP))).
  rewrite <- (expect_ext d _ _ (fun P HP => proj2 (Hadd P HP))).
  rewrite !expect_sum. pointwise times as t Ht. apply Hsteps.
Qed.
