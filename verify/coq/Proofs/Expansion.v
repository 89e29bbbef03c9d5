(** atom-expansion: what stays true of an atom while it expands, in any order. *)

From AtomPivot Require Export Proofs.AtomInOptimum.

Section Expansion.
  Variables (G : graph) (V : list vertex).

  Lemma beta_v_size K v : nonempty V K -> size V (inter (adj G v) K) == size V K * beta_v G V K v.
  Proof. intros HK%size_positive. unfold beta_v. field. lra. Qed.

  Lemma alpha_v_size K v : nonempty V K -> size V (minus (adj G v) K) == size V K * alpha_v G V K v.
  Proof. intros HK%size_positive. unfold alpha_v. field. lra. Qed.

  Lemma shares_in_range K v : nonempty V K -> 0 <= alpha_v G V K v /\ 0 <= beta_v G V K v <= 1.
  Proof.
    intros HK%size_positive. repeat split.
    1, 2: apply Qle_shift_div_l; [lra|]; rewrite Qmult_0_l; apply size_nonneg.
    apply Qle_shift_div_r; [lra|]. pointwise V as u Hu. by_cases.
  Qed.

  Lemma qualifies_counts m K v : nonempty V K -> qualifies G V m K v = true ->
    K v = false /\
    size V K + size V (minus (adj G v) K) + m * size V K < 2 * size V (inter (adj G v) K).
  Proof.
    intros HK. rewrite beta_v_size, alpha_v_size by easy. apply size_positive in HK.
    unfold qualifies. destruct (K v); [easy|].
    destruct (leb_spec (expansion_surplus (alpha_v G V K v) (beta_v G V K v) m) 0); [easy|].
    unfold expansion_surplus in *. split; [easy|nra].
  Qed.

  Lemma insert_grows v K : subset V K (insert v K).
  Proof. intros u _ Hu. unfold insert. rewrite Hu. apply orb_true_r. Qed.

  Lemma insert_nonempty v K : In v V -> nonempty V (insert v K).
  Proof. exists v. unfold insert. now rewrite N.eqb_refl. Qed.

  (** The model's own order of expansion is one of those allowed, and its rounds last. *)
  Lemma expand_expands m rounds : forall K,
    (length (without V K) <= rounds)%nat -> expands G V m K (expand G V rounds m K).
  Proof.
    induction rounds as [|rounds IH]; intros K Hrounds; simpl.
    - constructor. intros v Hv. unfold qualifies. destruct (K v) eqn:E; [easy|].
      pose proof (proj2 (in_without V K v) (conj Hv E)). now destruct (without V K).
    - destruct (find _ V) as [v|] eqn:E; [|constructor; now apply find_none].
      apply find_some in E as [Hv Hq]. apply (expansion_inserts _ _ _ _ v), IH; try easy.
      assert (Hout : nonempty (without V K) (fun u => u =? v)%N).
      { exists v. rewrite in_without, N.eqb_refl. unfold qualifies in Hq. now destruct (K v). }
      apply without_shorter in Hout.
      replace (without V (insert v K)) with (without (without V K) (fun u => u =? v)%N); [lia|].
      clear. unfold without, insert. induction V as [|u W IH]; simpl; [easy|].
      destruct (K u); simpl; destruct (u =? v)%N; simpl; congruence.
  Qed.

  Lemma expands_nonempty m K K' : expands G V m K K' -> nonempty V K -> nonempty V K'.
  Proof. induction 1; auto using insert_nonempty. Qed.

  Lemma expands_equal_margin m m' K K' : m == m' -> expands G V m K K' -> expands G V m' K K'.
  Proof.
    intros Em. assert (E : forall A v, qualifies G V m' A v = qualifies G V m A v).
    { intros A v. unfold qualifies, expansion_surplus. destruct (A v); [easy|]. now rewrite Em. }
    induction 1 as [A Hdone|A v A' Hv Hq _ IH].
    - constructor. intros v Hv. rewrite E. auto.
    - apply (expansion_inserts _ _ _ _ v); now rewrite ?E.
  Qed.

  (** * At the margin 2ε′ *)

  Variable eps' : Q.
  Hypotheses (HV : NoDup V) (Heps : 0 <= eps').

  (** All that the step's cost depends on. *)
  Record expanded (K : vertex_set) : Prop := {
    expanded_nonempty : nonempty V K;
    expanded_boundary : boundary G V K <= eps' * (size V K * size V K);
    expanded_margin : forall v, In v V -> K v = false ->
                      2 * beta_v G V K v <= 1 + alpha_v G V K v + 2 * eps' }.

  Lemma good_boundary K : good G V eps' K -> boundary G V K <= eps' * (size V K * size V K).
  Proof.
    intros Hgood. pointwise (filter K V) as u [Hu HuK]%filter_In.
    specialize (Hgood u Hu HuK). apply Qle_trans with (flaws G V K u); [|lra].
    pointwise V as v Hv. by_cases.
  Qed.

  Lemma boundary_insert K v : In v V -> K v = false ->
    boundary G V (insert v K)
    <= boundary G V K + (size V (minus (adj G v) K) - size V (inter (adj G v) K)).
  Proof.
    intros Hv HvK.
    rewrite <- (sum_single V v (fun u => size V (minus (adj G u) K) - size V (inter (adj G u) K)))
      by easy.
    pairwise V as u w Hu Hw. unfold minus, inter, insert. rewrite (adj_sym G w u).
    destruct (N.eqb_spec u v) as [->|_], (N.eqb_spec w v) as [->|_]; rewrite ?HvK; by_cases.
  Qed.

  Lemma expands_expanded K K' : expands G V (2 * eps') K K' ->
    nonempty V K -> boundary G V K <= eps' * (size V K * size V K) -> expanded K'.
  Proof.
    induction 1 as [K Hdone|K v K' Hv Hq _ IH]; intros HK Hboundary.
    - split; try easy. intros v Hv HvK. specialize (Hdone v Hv). unfold qualifies in Hdone.
      rewrite HvK, negb_false_iff, Qle_bool_iff in Hdone. unfold expansion_surplus in Hdone. lra.
    - apply IH; [now apply insert_nonempty|]. apply qualifies_counts in Hq as [HvK Hlinks]; [|easy].
      pose proof (boundary_insert K v Hv HvK).
      assert (size V (inter (adj G v) K) <= size V K) by (pointwise V as u Hu; by_cases).
      pose proof (size_nonneg V K) as Hk. pose proof (Qmult_le_0_compat _ _ Heps Hk).
      assert (Hsquares : size V K * size V K <= size V (insert v K) * size V (insert v K)).
      { pose proof (subset_size V _ _ (insert_grows v K)) as Hgrows. clear - Hk Hgrows. nra. }
      pose proof (Qmult_le_compat_r _ _ _ Hsquares Heps). lra.
  Qed.

  Variables (same : grouping) (C' : vertex_set).
  Hypotheses (Hbest : best G V same) (HC' : is_cluster V same C').

  Definition fills (K : vertex_set) := subset V K C' /\ size V (minus C' K) <= 2 * eps' * size V K.

  (** Otherwise move v to C′. *)
  Lemma qualifier_is_inside K v :
    nonempty V K -> fills K -> In v V -> qualifies G V (2 * eps') K v = true -> C' v = true.
  Proof.
    intros HK [Hsub Hextra] Hv [HvK Hlinks]%qualifies_counts; [|easy].
    destruct (C' v) eqn:HvC; [easy|exfalso].
    apply (no_gain G V same Hbest (insert v C') (fun u => u =? v)%N
             (fun u w => 2 * ind (inter (adj G u) K w) - ind (K w) - ind (minus (adj G u) K w)
                         - ind (minus C' K w))).
    - exists v. now rewrite N.eqb_refl.
    - intros u w Hu Hw. unfold isolate, insert, inter, minus.
      rewrite (adj_sym G w u), (isolate_cluster V same (proj1 Hbest) C' u w) by easy.
      unfold isolate.
      pose proof (Hsub u Hu). pose proof (Hsub w Hw).
      destruct (N.eqb_spec u v) as [->|_], (N.eqb_spec w v) as [->|_];
        rewrite ?HvK, ?HvC, ?adj_refl; by_cases.
    - intros u _ ->%N.eqb_eq.
      apply Qlt_le_trans
        with (2 * size V (inter (adj G v) K) - size V K - size V (minus (adj G v) K)
                               - size V (minus C' K)); [lra|].
      pointwise V as w Hw. lra.
  Qed.

  Lemma expands_fills K K' :
    expands G V (2 * eps') K K' -> nonempty V K -> fills K -> fills K'.
  Proof.
    induction 1 as [|K v K' Hv Hq _ IH]; intros HK Hfills; [easy|].
    apply IH; [now apply insert_nonempty|].
    apply qualifier_is_inside in Hq; try easy. destruct Hfills as [Hsub Hextra]. split.
    - intros u Hu [->%N.eqb_eq|HuK]%orb_true_iff; auto.
    - pose proof (Qmult_le_compat_r _ _ _ (subset_size V _ _ (insert_grows v K)) Heps).
      apply Qle_trans with (size V (minus C' K)); [|lra]. pointwise V as u Hu. by_cases.
  Qed.
End Expansion.

Lemma atom_expanded G V eps' K K' :
  is_atom G V eps' K -> expands G V (2 * eps') K K' -> expanded G V eps' K'.
Proof.
  intros (HV & [Heps _] & HK & Hgood) Hexpands.
  apply (expands_expanded G V eps' HV Heps K); auto using good_boundary.
Qed.

Lemma atom_fills G V eps' K K' C' :
  is_atom G V eps' K -> optimal_cluster_around G V K C' -> expands G V (2 * eps') K K' ->
  fills V eps' (has C') K'.
Proof.
  intros Hatom Haround Hexpands. pose proof (C_prime_minus_K_proof G V eps' K C' Hatom Haround).
  destruct Hatom as (HV & [Heps _] & HK & _), Haround as (P & HP & HC' & Hsub).
  apply (expands_fills G V eps' Heps (together P)) with K; auto using optimal_best; [|easy].
  now apply partition_cluster; [|apply HP|].
Qed.

Theorem atom_expansion_proof : atom_expansion_statement.
Proof.
  intros G V eps' K K' C' Hatom Haround Hexpands.
  destruct (atom_expanded G V eps' K K'), (atom_fills G V eps' K K' C'); auto.
Qed.
