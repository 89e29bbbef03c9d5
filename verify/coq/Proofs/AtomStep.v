(** The atom step: its expected cost, the optimum's expected fall, and their ratio. *)

From AtomPivot Require Export Proofs.AtomRatio Proofs.Coins Proofs.Expansion.

Lemma include_nonempty rule G V K C :
  nonempty V K -> In C (outcomes (include G V rule K)) -> nonempty V C.
Proof. intros (v & Hv & HvK) HC. exists v. split; [easy|]. eapply toss_keeps; eauto. Qed.

Lemma chance_at_most_beta rule G V K v : nonempty V K ->
  0 <= p_v G V rule K v <= beta_v G V K v /\ p_v G V rule K v <= 1.
Proof.
  intros HK. destruct (shares_in_range G V K v HK) as (Ha & Hb & Hb1).
  pose proof (proj1 (probability_cases rule _ _ Ha Hb)). unfold p_v. lra.
Qed.

Lemma include_distribution rule G V K : nonempty V K -> is_distribution (include G V rule K).
Proof.
  intros HK. apply toss_distribution. intros v.
  pose proof (chance_at_most_beta rule G V K v HK). lra.
Qed.

Section AtomStep.
  Variables (rule : inclusion) (G : graph) (V : list vertex) (eps' : Q) (K : vertex_set).
  Hypotheses (HV : NoDup V) (Hexpanded : expanded G V eps' K).

  Notation k := (size V K).
  Notation p := (p_v G V rule K).
  Notation step := (include G V rule K).
  Let HK := expanded_nonempty G V eps' K Hexpanded.
  Let chance_in_range v := chance_at_most_beta rule G V K v HK.

  Lemma total_beta : sum (without V K) (beta_v G V K) <= eps' * k.
  Proof.
    pose proof (size_positive V K HK). pose proof (expanded_boundary G V eps' K Hexpanded).
    assert (sum (without V K) (fun v => size V (inter (adj G v) K)) <= boundary G V K).
    { pairwise V as u v Hu Hv. unfold inter, minus. rewrite (adj_sym G v u). by_cases. }
    assert (k * sum (without V K) (beta_v G V K)
            == sum (without V K) (fun v => size V (inter (adj G v) K))).
    { pointwise (without V K) as v Hv. now rewrite beta_v_size. }
    apply (Qmult_le_l _ _ k); lra.
  Qed.

  Lemma total_chance : sum (without V K) p <= eps' * k.
  Proof.
    eapply Qle_trans; [|apply total_beta]. apply sum_le. intros v _. apply chance_in_range.
  Qed.

  (** * What we pay *)

  Lemma mean_cost :
    expect step (step_cost G V)
    == mean_pairs p K V (fun u v a b => (a || b) && xorb (adj G u v) (a && b)).
  Proof. rewrite <- expect_pairs; [easy..|]. intros u [] _; now rewrite adj_refl. Qed.

  (** What u ∉ K is charged for the pair uv. *)
  Definition charge u v :=
    if K v then (if adj G u v then 1 - p u else p u) else p u * ind (adj G u v) + (1#2) * p u * p v.

  Lemma charge_below_L u : sum V (charge u) <= k * L_v G V rule eps' K u.
  Proof.
    assert (E : sum V (charge u)
                == (1 - 2 * p u) * size V (inter (adj G u) K) + p u * k
                   + p u * size V (minus (adj G u) K) + (1#2) * p u * sum (without V K) p).
    { pointwise V as v Hv. unfold charge. by_cases. }
    rewrite E, beta_v_size, alpha_v_size by easy. unfold L_v.
    pose proof (Qmult_le_compat_r _ _ (p u) total_chance (proj1 (proj1 (chance_in_range u)))). lra.
  Qed.

  Lemma our_cost :
    expect step (step_cost G V)
    <= missing_edges G V K + k * sum (without V K) (L_v G V rule eps' K).
  Proof.
    apply Qle_trans with (missing_edges G V K + sum (without V K) (fun u => sum V (charge u))).
    - rewrite mean_cost. pairwise V as u v Hu Hv. unfold charge, two_coins, in_cluster.
      rewrite (adj_sym G v u), (N.eqb_sym v u).
      pose proof (proj1 (proj1 (chance_in_range u))) as Hpu.
      pose proof (proj1 (proj1 (chance_in_range v))) as Hpv.
      pose proof (Qmult_le_0_compat _ _ Hpu Hpv).
      destruct (N.eqb_spec u v) as [<-|_]; by_cases.
    - apply Qplus_le_r. pointwise (without V K) as u Hu. apply charge_below_L.
  Qed.

  (** * What the optimum loses *)

  Variables (opt : list vertex -> Q) (same : grouping) (C' : vertex_set).
  Hypotheses (Hopt : is_optimum G opt) (Hbest : best G V same) (HC' : is_cluster V same C').
  Hypothesis Hsub : subset V K C'.

  (** The optimum loses at least its violated pairs that meet the step's cluster. *)
  Lemma mean_decrease :
    mean_pairs p K V (fun u v a b => (a || b) && xorb (adj G u v) (same u v))
    <= expect step (decrease opt V).
  Proof.
    pose proof (proj1 Hbest) as Hsame.
    rewrite <- expect_pairs by (easy || (intros u [] Hu; now rewrite adj_refl, (proj1 Hsame u Hu))).
    apply expect_le; [apply include_distribution, HK|]. intros C _.
    eapply Qle_trans;
      [|apply (decrease_at_least G opt Hopt V same C same); auto using equivalence_without].
    pointwise V as u Hu. pointwise V as v Hv. by_cases.
  Qed.

  (** What u ∉ K is credited for the pair uv. *)
  Definition credit u v :=
    ind (K v && xorb (adj G u v) (C' u)) + p u * ind (C' u && negb (C' v) && adj G u v).

  Lemma credits_vanish :
    missing_edges G V K + sum (without V K) (fun u => sum V (credit u))
    <= expect step (decrease opt V).
  Proof.
    pose proof (proj1 Hbest) as Hsame. eapply Qle_trans; [|apply mean_decrease].
    pairwise V as u v Hu Hv. unfold credit, two_coins, in_cluster.
    rewrite (adj_sym G v u), (N.eqb_sym v u), (same_sym V same Hsame v u),
      (isolate_cluster V same Hsame C' u v) by easy.
    pose proof (chance_in_range u) as [[Hpu _] Hpu1].
    pose proof (chance_in_range v) as [[Hpv _] Hpv1].
    assert (0 <= p u * (1 - p v) /\ 0 <= p v * (1 - p u)) as []
      by (split; product_of_nonnegatives).
    pose proof (Hsub u Hu). pose proof (Hsub v Hv). unfold isolate.
    destruct (N.eqb_spec u v) as [<-|_]; rewrite ?adj_refl; by_cases.
  Qed.

  Lemma opt_cost t :
    size V (minus C' K) <= t * k -> opt_cost_bound G V rule t K C' <= expect step (decrease opt V).
  Proof.
    intros Ht. eapply Qle_trans; [|apply credits_vanish]. unfold opt_cost_bound.
    rewrite <- Qplus_assoc. apply Qplus_le_r. pointwise V as u Hu. unfold minus.
    pose proof (beta_v_size G V K u HK) as Hbeta.
    destruct (K u) eqn:HuK; [rewrite (Hsub u Hu HuK); simpl; lra|].
    destruct (C' u) eqn:HuC; cbn [ind negb andb].
    - pose proof (proj1 (proj1 (chance_in_range u))) as Hp.
      pose proof (Qmult_le_compat_r _ _ _ Ht Hp).
      assert (E : k - size V (inter (adj G u) K)
                  + p u * (size V (minus (adj G u) K) - size V (minus C' K))
                  <= sum V (credit u)).
      { pointwise V as v Hv. unfold credit. rewrite HuC. pose proof (Hsub v Hv). by_cases. }
      rewrite alpha_v_size in E by easy. lra.
    - enough (size V (inter (adj G u) K) <= sum V (credit u)) by lra.
      pointwise V as v Hv. unfold credit. rewrite HuC. by_cases.
  Qed.

  (** * The ratio *)

  Lemma atom_step_within r : 0 <= eps' < 1#6 -> sufficient eps' r ->
    size V (minus C' K) <= 2 * eps' * k -> step_within r G opt V step.
  Proof.
    intros Heps Hr Hextra. pose proof (size_positive V K HK) as Hk.
    pose proof (ratio_above_two eps' r Heps Hr).
    set (t := size V (minus C' K) / k).
    assert (Et : size V (minus C' K) == t * k) by (unfold t; field; lra).
    assert (Ht : 0 <= t <= 2 * eps').
    { pose proof (size_nonneg V (minus C' K)). split; apply (Qmult_le_r _ _ k); lra. }
    set (outside := sum (without V C') (beta_v G V K)).
    set (inside := sum (filter (minus C' K) V)
                       (fun v => 1 - beta_v G V K v + p v * (alpha_v G V K v - t))).
    assert (Hsum : sum (without V K) (L_v G V rule eps' K)
                   <= r * (outside + inside)
                      + (3#2) * (t * sum (without V K) (beta_v G V K)
                                 - eps' * size V (minus C' K))).
    { pointwise V as v Hv. unfold L_v, p_v, minus. destruct (shares_in_range G V K v HK) as [Ha Hb].
      destruct (K v) eqn:HvK; [rewrite (Hsub v Hv HvK); simpl; lra|].
      pose proof (ratio_outside eps' r Heps Hr rule _ _ Ha Hb).
      pose proof (ratio_inside eps' r Heps Hr rule _ _ Ha Hb t Ht
                    (expanded_margin _ _ _ _ Hexpanded v Hv HvK)).
      pose proof (Qmult_le_0_compat _ _ (proj1 Ht) (proj1 Hb)). by_cases. }
    (* The amortised terms add up to at most 0. *)
    rewrite Et in Hsum. pose proof (Qmult_le_compat_r _ _ t total_beta (proj1 Ht)).
    assert (k * sum (without V K) (L_v G V rule eps' K) <= k * (r * (outside + inside)))
      by (apply Qmult_le_l; lra).
    assert (Hloss : r * opt_cost_bound G V rule t K C' <= r * expect step (decrease opt V))
      by (apply Qmult_le_l, opt_cost; lra).
    assert (0 <= (r - 1) * missing_edges G V K).
    { apply Qmult_le_0_compat; [lra|]. pointwise V as u Hu. pointwise V as v Hv. by_cases. }
    pose proof our_cost. unfold step_within, opt_cost_bound in *. fold outside inside in Hloss. lra.
  Qed.
End AtomStep.

Theorem C_minus_K_proof : C_minus_K_statement.
Proof.
  intros rule G V eps' K K' Hatom Hexpands. unfold include.
  rewrite expect_new_members by apply Hatom.
  apply total_chance; eauto using atom_expanded.
Qed.

Theorem atom_our_cost_proof : atom_our_cost_statement.
Proof.
  intros rule G V eps' K K' Hatom Hexpands. apply our_cost; [apply Hatom|eauto using atom_expanded].
Qed.

Lemma atom_opt_cost_at rule G opt V eps' K K' C' t :
  is_optimum G opt -> is_atom G V eps' K -> optimal_cluster_around G V K C' ->
  expands G V (2 * eps') K K' ->
  size V (minus (has C') K') <= t * size V K' ->
  opt_cost_bound G V rule t K' (has C') <= expect (include G V rule K') (decrease opt V).
Proof.
  intros Hopt Hatom Haround Hexpands. destruct (atom_fills G V eps' K K' C') as [Hsub _]; auto.
  pose proof (proj1 Hatom) as HV. destruct Haround as (P & HP & HC' & _). pose proof (proj1 HP).
  apply (opt_cost rule G V eps') with (same := together P);
    eauto using atom_expanded, optimal_best, partition_cluster.
Qed.

Theorem atom_opt_cost_proof : atom_opt_cost_statement.
Proof.
  intros rule G opt V eps' K K' C' Hopt Hatom Haround Hexpands.
  apply (atom_opt_cost_at rule G opt V eps' K); auto. now apply (atom_fills G V eps' K).
Qed.

Theorem atom_opt_cost_sharper_proof : atom_opt_cost_sharper_statement.
Proof.
  intros rule G opt V eps' K K' C' Hopt Hatom Haround Hexpands.
  apply (atom_opt_cost_at rule G opt V eps' K); auto.
  destruct (atom_expanded G V eps' K K' Hatom Hexpands) as [Hk%size_positive _ _].
  rewrite Qmult_comm, Qmult_div_r; lra.
Qed.

Theorem pivot_with_good_cluster_proof : pivot_with_good_cluster_statement.
Proof.
  intros rule G opt V eps' K K' Hopt Hatom Hexpands. pose proof Hatom as (HV & Heps & _).
  enough (Hany : forall r, sufficient eps' r -> step_within r G opt V (include G V rule K')).
  { split; [|intros Hsmall]; apply Hany; [now apply rho_sufficient|now apply constant_sufficient]. }
  intros r Hr. destruct (Hopt V HV) as (P & HP & _). pose proof (proj1 HP).
  destruct (atom_in_optimal_cluster G V eps' K P Hatom HP) as (C' & HC' & Hsub).
  destruct (atom_fills G V eps' K K' C') as [Hsub' Hextra]; [easy|now exists P|easy|].
  apply (atom_step_within rule G V eps') with (same := together P) (C' := has C');
    eauto using atom_expanded, optimal_best, partition_cluster.
Qed.
