(** The atom step at margin 0: within 2.946, for a 13/34-good core in one optimal cluster [D]. *)

From AtomPivot Require Export Proofs.AtomStep Proofs.Clean Proofs.MarginZeroExpansion.

Local Notation ratio := (1473#500).
Local Notation E := (13#34).
Local Notation sigma := (2 + E).

(** Once no vertex qualifies, each joins with chance at most 1/2. *)
Lemma chance_facts rule k n a : 0 < k -> 0 <= n -> 0 <= a -> 2 * n <= k + a ->
  let p := inclusion_probability rule (a / k) (n / k) in
  0 <= p <= 1#2 /\ (p * (k + a) == n \/ p == 0 /\ 2 * n <= k).
Proof.
  intros Hk Hn Ha Hhalf. set (q := n / k / (1 + a / k)).
  assert (Eq : q * (k + a) == n) by (unfold q; field; lra).
  assert (0 <= q <= 1#2) by nra. destruct rule; cbn; fold q; [auto|].
  destruct (leb_spec (n / k) (1#2)) as [Hminor|_]; [|auto].
  assert (k * (n / k) == n) by (field; lra). split; [lra|right; nra].
Qed.

(** A vertex of D∖K, with n neighbours in K, j in D∖K and z elsewhere. *)
Lemma inside_bound p k n j z : 0 < k -> 0 <= n <= k -> 0 <= j -> 0 <= z -> 0 <= p <= 1#2 ->
  p * (k + (j + z)) == n \/ p == 0 /\ 2 * n <= k ->
  p * (k - n) + (1 - p) * n - (ratio - 1) * p * z
  <= (1#2) * k - (1#2) * (ratio - 1) * (2 * n - k - j).
Proof.
  intros Hk Hn Hj Hz Hp [H|[-> H]]; [|lra].
  assert (0 <= ((1#2) - p) * ((ratio - 1) * (k + j) - (2 * n - k)))
    by (apply Qmult_le_0_compat; lra).
  lra.
Qed.

(** With k = |K0|, t = |D∖K0|, r = |D∖K| and x = |K∖D|. *)
Lemma final_bound k t r x gaps_in gaps_x links_x :
  0 <= k -> 0 <= r <= t -> t <= 2 * E * k -> 0 <= x -> 0 <= gaps_in -> 0 <= gaps_x ->
  0 <= links_x -> gaps_x + links_x == x * k -> k * t - gaps_in + links_x <= E * (k * k) ->
  r * (((1#2) * ratio - (1#4)) * t - ((1#2) * ratio - 1) * k) - gaps_in
  + (1#2) * ratio * x * t - (sigma - 1) * gaps_x - (ratio - sigma) * links_x <= 0.
Proof.
  intros Hk Hr Ht Hx Hin Hgx Hlx Hsum Hbudget.
  set (w := ((1#2) * ratio - (1#4)) * t - ((1#2) * ratio - 1) * k).
  destruct (Qlt_le_dec t (E * k)).
  - assert (0 <= r * - w) by (apply Qmult_le_0_compat; unfold w; lra).
    assert (0 <= x * (E * k - t)) by (apply Qmult_le_0_compat; lra). lra.
  - assert (0 <= x * (2 * E * k - t)) by (apply Qmult_le_0_compat; lra).
    assert (0 <= k * (t - E * k)) by (apply Qmult_le_0_compat; lra).
    enough (r * w <= k * t - E * (k * k)) by lra. destruct (Qlt_le_dec w 0).
    + assert (0 <= r * - w) by (apply Qmult_le_0_compat; lra). lra.
    + assert (0 <= (t - r) * w) by (apply Qmult_le_0_compat; lra).
      assert (0 <= (t - E * k) * (2 * E * k - t)) by (apply Qmult_le_0_compat; lra).
      pose proof (square_nonneg k).
      assert (0 <= k * (2 * E * k - t)) by (apply Qmult_le_0_compat; lra). unfold w in *. lra.
Qed.

Section Step.
  Variables (G : graph) (V : list vertex) (K0 D : vertex_set).
  Hypotheses (HV : NoDup V) (HK0 : nonempty V K0) (HK0D : subset V K0 D).
  Variables (rule : inclusion) (K : vertex_set).
  Hypotheses (Hgood : good G V E K0) (Hgrown : grown G V K0 D K).
  Hypothesis Hdone : forall v, In v V -> qualifies G V 0 K v = false.
  Notation k := (size V K).
  Notation p := (p_v G V rule K).
  Notation n u := (size V (inter (adj G u) K)).
  Notation out u := (size V (minus (adj G u) K)).
  Notation links := (links G V).
  Notation gaps := (gaps G V).
  Let HK := grown_nonempty G V K0 D HK0 K Hgrown.

  Lemma stopped v : In v V -> K v = false -> 2 * beta_v G V K v <= 1 + alpha_v G V K v.
  Proof.
    intros Hv HvK. specialize (Hdone v Hv). unfold qualifies in Hdone.
    rewrite HvK, negb_false_iff, Qle_bool_iff in Hdone. unfold expansion_surplus in Hdone. lra.
  Qed.

  Lemma is_expanded : expanded G V E K.
  Proof.
    split; [easy| |intros v Hv HvK; pose proof (stopped v Hv HvK); lra].
    pose proof (good_boundary G V E K0 Hgood). pose proof (small_boundary _ _ _ _ _ Hgrown).
    pose proof (subset_size V _ _ (holds_core _ _ _ _ _ Hgrown)).
    pose proof (size_nonneg V K0). nra.
  Qed.

  Lemma chance u : In u V -> K u = false ->
    0 <= p u <= 1#2 /\ (p u * (k + out u) == n u \/ p u == 0 /\ 2 * n u <= k).
  Proof.
    intros Hu HuK. pose proof (size_positive V K HK).
    apply chance_facts; auto using size_nonneg; [lra|].
    rewrite beta_v_size, alpha_v_size by easy. pose proof (stopped u Hu HuK). nra.
  Qed.

  (** What u ∉ K is charged for the pair uv, less [ratio] times what its coin saves. *)
  Definition net u v :=
    if K v then (if adj G u v then 1 - p u else p u)
    else if D u then ind (adj G u v) * (if D v then 1#4 else - (ratio - 1) * p u)
    else p u * ind (adj G u v) + p u * p v.

  Definition net_bound u :=
    ind (D u) * ((1#2) * ratio * k - (ratio - 1) * n u
                 + ((1#2) * ratio - (1#4)) * size V (minus D K))
    + ind (negb (D u)) * (sigma * n u).

  Lemma net_at_most u : In u V -> K u = false -> sum V (net u) <= net_bound u.
  Proof.
    intros Hu HuK. destruct (chance u Hu HuK) as [Hp Hcases]. pose proof (size_positive V K HK).
    assert (Hn : 0 <= n u <= k) by (split; pointwise V as v Hv; by_cases).
    unfold net_bound. destruct (D u) eqn:HuD; cbn [ind negb].
    - set (j := size V (inter (adj G u) (minus D K))).
      set (z := size V (minus (minus (adj G u) K) D)).
      assert (Eout : out u == j + z) by (pointwise V as v Hv; by_cases). rewrite Eout in Hcases.
      assert (j <= size V (minus D K)) by (pointwise V as v Hv; by_cases).
      assert (sum V (net u)
              == p u * (k - n u) + (1 - p u) * n u - (ratio - 1) * p u * z + (1#4) * j)
        by (pointwise V as v Hv; unfold net; rewrite HuD; by_cases).
      apply inside_bound in Hcases; try easy; try apply size_nonneg; lra.
    - assert (sum V (net u) == p u * (k - n u) + (1 - p u) * n u + p u * out u
                               + p u * sum (without V K) p)
        by (pointwise V as v Hv; unfold net; rewrite HuD; by_cases).
      pose proof (Qmult_le_compat_r _ _ _ (total_chance rule G V E K is_expanded) (proj1 Hp)).
      pose proof (Qmult_le_0_compat _ _ (proj1 Hp) (proj1 Hn)).
      pose proof (Qmult_le_0_compat _ _ (proj1 Hp) (size_nonneg V (minus (adj G u) K))).
      destruct Hcases as [Hc|[Hc _]]; [lra|]. rewrite Hc in *. lra.
  Qed.

  Variables (opt : list vertex -> Q) (same : grouping).
  Hypotheses (Hopt : is_optimum G opt) (Hbest : best G V same) (HD : is_cluster V same D).
  Notation step := (include G V rule K).

  (** The pairs that meet both K and D, and that the optimum violates. *)
  Definition sure_loss :=
    pairs V (fun u v => (K u || K v) && (D u || D v) && xorb (adj G u v) (D u && D v)).

  Lemma by_pairs : expect step (step_cost G V) - ratio * expect step (decrease opt V)
    <= missing_edges G V K - ratio * sure_loss + sum (without V K) (fun u => sum V (net u)).
  Proof.
    pose proof (proj1 Hbest) as Hsame.
    pose proof (mean_decrease rule G V E K HV is_expanded opt same Hopt Hbest) as Hloss.
    rewrite (mean_cost rule G V K HV). set (loss := mean_pairs _ _ _ _) in Hloss.
    set (paid := mean_pairs _ _ _ _). apply Qle_trans with (paid - ratio * loss); [lra|].
    pairwise V as u v Hu Hv. unfold net, two_coins, in_cluster.
    rewrite (adj_sym G v u), (N.eqb_sym v u), (same_sym V same Hsame v u),
      (isolate_cluster V same Hsame D u v) by easy. unfold isolate.
    pose proof (fun H => proj1 (chance u Hu H)) as Hpu.
    pose proof (fun H => proj1 (chance v Hv H)) as Hpv.
    destruct (N.eqb_spec u v) as [<-|_].
    { rewrite adj_refl. pose proof (square_nonneg (p u)).
      destruct (K u); [|specialize (Hpu eq_refl)]; by_cases. }
    destruct (K u); [clear Hpu|specialize (Hpu eq_refl)];
      (destruct (K v); [clear Hpv|specialize (Hpv eq_refl)]); [by_cases..|].
    assert (0 <= p u * p v) by (apply Qmult_le_0_compat; lra).
    assert (0 <= p u * ((1#2) - p v)) by (apply Qmult_le_0_compat; lra).
    assert (0 <= p v * ((1#2) - p u)) by (apply Qmult_le_0_compat; lra).
    assert (0 <= ((1#2) - p u) * ((1#2) - p v)) by (apply Qmult_le_0_compat; lra). by_cases.
  Qed.

  Lemma margin_zero_within : step_within ratio G opt V step.
  Proof.
    pose proof by_pairs as Hpairs.
    pose proof (holds_core _ _ _ _ _ Hgrown) as Hcore.
    pose proof (no_debt _ _ _ _ _ Hgrown) as Hdebt.
    set (X := minus K D). set (R := minus D K). set (D' := minus D K0).
    set (k0 := size V K0). set (t := size V D').
    assert (Hnet : sum (without V K) (fun u => sum V (net u)) <= sum (without V K) net_bound)
      by (apply sum_le; intros u [Hu HuK]%in_without; now apply net_at_most).
    assert (Hregroup : missing_edges G V K - ratio * sure_loss + sum (without V K) net_bound
      <= sum (filter R V) (fun _ => ((1#2) * ratio - (1#4)) * t - ((1#2) * ratio - 1) * k0)
         - gaps K0 D' + sum (filter X V) (fun _ => (1#2) * ratio * t)
         - (sigma - 1) * gaps X K0 - (ratio - sigma) * links X K0 + sigma * debt G V K0 D K).
    { pairwise V as u v Hu Hv. unfold X, R, D', minus, inter. rewrite (adj_sym G v u).
      pose proof (Hcore u Hu). pose proof (Hcore v Hv).
      pose proof (HK0D u Hu). pose proof (HK0D v Hv). by_table. }
    rewrite !sum_const in Hregroup. fold (size V R) (size V X) in Hregroup.
    assert (Hgaps : forall A B, 0 <= gaps A B) by (intros; pairwise V as u v Hu Hv; by_table).
    assert (Hlinks : 0 <= links X K0) by (pairwise V as u v Hu Hv; by_table).
    assert (Hr : 0 <= size V R <= t).
    { split; pointwise V as u Hu; pose proof (Hcore u Hu); unfold R, D'; by_cases. }
    assert (Ht : t <= 2 * E * k0).
    { apply (little_outside_atom G V same Hbest E K0 Hgood D HD).
      destruct HK0 as (v & Hv & HvK). exists v. unfold inter. now rewrite (HK0D v Hv HvK). }
    assert (Hx : gaps X K0 + links X K0 == size V X * k0).
    { unfold size at 1. rewrite <- sum_const. pointwise V as u Hu. pointwise V as v Hv. by_cases. }
    assert (Hbudget : k0 * t - gaps K0 D' + links X K0 <= E * (k0 * k0)).
    { eapply Qle_trans; [|apply (good_boundary G V E K0 Hgood)]. unfold k0 at 1, size at 1.
      rewrite <- sum_const. pairwise V as u v Hu Hv. unfold X, D', minus, inter.
      rewrite (adj_sym G v u). pose proof (HK0D u Hu). pose proof (HK0D v Hv). by_table. }
    pose proof (final_bound _ _ _ _ _ _ _ (size_nonneg V K0) Hr Ht (size_nonneg V X)
                  (Hgaps _ _) (Hgaps _ _) Hlinks Hx Hbudget) as Hfinal.
    fold k0 in Hfinal. unfold step_within. lra.
  Qed.
End Step.

Theorem atom_step_wide_proof : atom_step_wide_statement.
Proof.
  intros rule G opt V K K' Hopt HV HK (v & _ & EK) Hexpands.
  change (K = has (clean G V (7#40) (3#20) (adj G v))) in EK.
  destruct (clean_facts G V (7#40) (3#20) (adj G v)) as (Hsub & Hsize & Hnear);
    [now rewrite <- EK|].
  assert (Hgood : good G V E K).
  { rewrite EK. apply (good_weaken _ _ (clean_goodness (7#40) (3#20))); [easy|].
    now apply clean_is_good_proof. }
  rewrite <- EK in Hsub, Hsize, Hnear. clear EK. pose proof HK as (z & Hz & HzK).
  destruct (Hopt V HV) as (P & Hbest%(optimal_best G V P HV) & _).
  assert (HD : subset V K (together P z)).
  { apply (core_in_one_class G V _ (adj G v) K ((7#40) * size V (adj G v))); auto.
    pose proof (size_positive V K HK). lra. }
  destruct (expands_grown G V K (together P z) HV HK HD K K' Hexpands) as [Hgrown Hdone];
    [now apply grown_at_start|].
  eapply margin_zero_within; eauto. apply class_is_cluster; [apply Hbest|easy].
Qed.
