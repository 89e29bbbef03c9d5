(** K-in-opt-cluster and C′-minus-K: no optimum splits an atom, or adds much to it.

    Each step supposes otherwise, and improves the optimum by making one set a cluster. *)

From AtomPivot Require Export Proofs.Optimum.

Section Best.
  Variables (G : graph) (V : list vertex) (same : grouping).
  Hypothesis Hbest : best G V same.
  Let Hsame := proj1 Hbest.

  (** Share the gain of isolating [M] among some movers. They cannot all have a positive share. *)
  Lemma no_gain (M movers : vertex_set) (share : vertex -> vertex -> Q) :
    nonempty V movers ->
    (forall u v, In u V -> In v V ->
       ind (movers u) * share u v + ind (movers v) * share v u
       <= ind (xorb (adj G u v) (same u v)) - ind (xorb (adj G u v) (isolate M same u v))) ->
    (forall u, In u V -> movers u = true -> 0 < sum V (share u)) -> False.
  Proof.
    intros Hmovers%nonempty_filter Hshare Hpositive.
    pose proof (isolate_equivalence V same Hsame M) as Hisolated.
    pose proof (proj2 Hbest _ Hisolated).
    assert (sum (filter movers V) (fun u => sum V (share u))
            <= grouping_cost G V same - grouping_cost G V (isolate M same)).
    { pairwise V as u v Hu Hv. specialize (Hshare u v Hu Hv).
      rewrite (adj_sym G v u), (same_sym V _ Hsame v u), (same_sym V _ Hisolated v u) by easy.
      lra. }
    enough (0 < sum (filter movers V) (fun u => sum V (share u))) by lra.
    apply sum_positive; [easy|]. intros u [Hu Hmoves]%filter_In. auto.
  Qed.

  Variables (eps' : Q) (K : vertex_set).
  Hypothesis Hgood : good G V eps' K.

  (** Otherwise split C ∩ K from the rest of C. *)
  Lemma little_outside_atom C :
    is_cluster V same C -> nonempty V (inter C K) -> size V (minus C K) <= 2 * eps' * size V K.
  Proof.
    intros HC Hmeets. apply Qnot_lt_le. intros Hlarge.
    apply (no_gain (inter C K) (inter C K)
             (fun u v => ind (minus C K v) * (1 - 2 * ind (adj G u v))) Hmeets).
    - intros u v Hu Hv. unfold isolate.
      rewrite (adj_sym G v u), (isolate_cluster V same Hsame C u v) by easy.
      unfold isolate. by_cases.
    - intros u Hu [_ HuK]%andb_true_iff. specialize (Hgood u Hu HuK).
      apply Qlt_le_trans with (size V (minus C K) - 2 * flaws G V K u); [lra|].
      pointwise V as v Hv. by_cases.
  Qed.

  Hypothesis HK : nonempty V K.

  (** Otherwise make K a cluster. *)
  Lemma large_part :
    exists w, In w V /\ K w = true /\ size V (minus K (same w)) <= 2 * eps' * size V K.
  Proof.
    destruct (find_or_none V (fun w => K w && (size V (minus K (same w)) <=? 2 * eps' * size V K)))
      as [(w & Hw & [HwK Hsmall%Qle_bool_iff]%andb_true_iff)|Hnone]; [eauto|exfalso].
    apply (no_gain K K
             (fun u v => (1#2) * ind (minus K (same u) v) - ind (xorb (adj G u v) (K v))) HK).
    - intros u v Hu Hv. unfold isolate, minus.
      rewrite (adj_sym G v u), (same_sym V same Hsame v u) by easy. by_cases.
    - intros u Hu HuK. specialize (Hgood u Hu HuK). specialize (Hnone u Hu). rewrite HuK in Hnone.
      destruct (leb_spec (size V (minus K (same u))) (2 * eps' * size V K)); [easy|].
      apply Qlt_le_trans with ((1#2) * size V (minus K (same u)) - flaws G V K u); [lra|].
      pointwise V as v Hv. lra.
  Qed.

  (** Otherwise move the rest of K to the cluster of its large part. *)
  Lemma atom_in_one_class : eps' < 1#6 -> exists w, In w V /\ subset V K (same w).
  Proof.
    intros Heps. destruct large_part as (w & Hw & HwK & Hrest). exists w. split; [easy|].
    pose proof (class_is_cluster V same Hsame w Hw) as HC. set (C := same w) in *.
    assert (Hextra : size V (minus C K) <= 2 * eps' * size V K).
    { apply little_outside_atom; [easy|]. exists w. unfold inter, C.
      now rewrite (proj1 Hsame w Hw). }
    intros z Hz HzK. destruct (C z) eqn:HzC; [easy|exfalso].
    apply (no_gain (fun v => C v || K v) (minus K C)
             (fun u v => ind (K v && C v) - ind (minus C K v) - 2 * ind (xorb (adj G u v) (K v)))).
    - exists z. unfold minus. now rewrite HzK, HzC.
    - intros u v Hu Hv. unfold isolate.
      rewrite (adj_sym G v u), (isolate_cluster V same Hsame C u v) by easy.
      unfold isolate. by_cases.
    - intros u Hu [HuK _]%andb_true_iff. specialize (Hgood u Hu HuK).
      assert (eps' * size V K < (1#6) * size V K)
        by (pose proof (size_positive V K HK); apply Qmult_lt_r; lra).
      apply Qlt_le_trans
        with (size V K - size V (minus K C) - size V (minus C K) - 2 * flaws G V K u); [lra|].
      pointwise V as v Hv. by_cases.
  Qed.
End Best.

Lemma atom_in_optimal_cluster G V eps' K P :
  is_atom G V eps' K -> optimal G V P -> exists C', In C' P /\ subset V K (has C').
Proof.
  intros (HV & [_ Heps] & HK & Hgood) HP.
  destruct (atom_in_one_class G V _ (optimal_best G V P HV HP) eps' K Hgood HK Heps)
    as (w & Hw & Hsub).
  destruct (proj1 (partition_members V P (proj1 HP) w) Hw) as (C' & HC' & HwC%has_In).
  exists C'. split; [easy|]. intros v Hv HvK.
  rewrite <- (partition_cluster V P HV (proj1 HP) C' HC' w v); auto.
Qed.

Theorem K_in_opt_cluster_proof : K_in_opt_cluster_statement.
Proof.
  intros G opt V eps' K P Hopt Hatom HP.
  destruct (Qlt_le_dec (opt V) (cost G V P)) as [|Hleast]; [now right|left].
  apply (atom_in_optimal_cluster G V eps'); [easy|]. split; [easy|]. intros P' HP'.
  pose proof (opt_le_cost G opt Hopt V P' (proj1 Hatom) HP'). lra.
Qed.

Theorem C_prime_minus_K_proof : C_prime_minus_K_statement.
Proof.
  intros G V eps' K C' (HV & _ & (v & Hv & HvK) & Hgood) (P & HP & HC' & Hsub).
  apply (little_outside_atom G V _ (optimal_best G V P HV HP) eps' K Hgood).
  - now apply partition_cluster; [|apply HP|].
  - exists v. unfold inter. now rewrite (Hsub v Hv HvK).
Qed.
