(** K-in-opt-cluster and C′-minus-K: no optimum splits an atom, or adds much to it.

    Each step supposes otherwise, and improves the optimum by moving one set. *)

From AtomPivot Require Export Proofs.Optimum Proofs.Triples.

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
End Best.

(** * A set [K] whose members have at most [m] flaws with respect to some [S] around it *)
Section Core.
  Variables (G : graph) (V : list vertex) (same : grouping) (S K : vertex_set) (m : Q).
  Hypotheses (Hbest : best G V same) (Hsub : subset V K S) (Hsmall : 4 * m < size V K).
  Hypothesis Hnear : forall u, In u V -> K u = true -> flaws G V S u <= m.
  Let Hsame := proj1 Hbest.

  (** Move all of [K] to the cluster of [z]. *)
  Definition moved z : grouping := fun u v => same (if K u then z else u) (if K v then z else v).

  Lemma moved_equivalence z : In z V -> equivalence_on V (moved z).
  Proof.
    intros Hz. unfold moved. split; [intros u Hu|intros u v w Hu Hv Hw]; apply Hsame;
      now destruct (K _).
  Qed.

  Let split_pair z u := ind (K z && K u && negb (same z u)).

  Lemma total_change :
    sum (filter K V) (fun z => grouping_cost G V (moved z) - grouping_cost G V same)
    <= sum V (fun z => sum V (fun u => split_pair z u * (2 * flaws G V S u - (1#2) * size V K))).
  Proof.
    apply Qle_trans with (triple_sum V (fun z u v => (1#2) * ind (K z) *
      (ind (xorb (adj G u v) (moved z u v)) - ind (xorb (adj G u v) (same u v))))).
    { pointwise V as z Hz. pointwise V as u Hu. pointwise V as v Hv. lra. }
    apply Qle_trans with (triple_sum V (fun z u v =>
      split_pair z u * (2 * ind (xorb (adj G u v) (S v)) - (1#2) * ind (K v)))).
    2: { pointwise V as z Hz. pointwise V as u Hu. pointwise V as v Hv. lra. }
    apply triplewise_le. intros z u v Hz Hu Hv. unfold all_orders, split_pair, moved.
    pose proof (proj2 Hsame z u v Hz Hu Hv) as T1. pose proof (proj2 Hsame z v u Hz Hv Hu) as T2.
    pose proof (proj2 Hsame u v z Hu Hv Hz) as T3.
    pose proof (Hsub z Hz) as Sz. pose proof (Hsub u Hu) as Su. pose proof (Hsub v Hv) as Sv.
    rewrite (adj_sym G u z), (adj_sym G v z), (adj_sym G v u).
    revert T1 T2 T3. destruct (K z), (K u), (K v); cbn [ind andb];
      rewrite ?(proj1 Hsame z Hz), ?(proj1 Hsame u Hu), ?(proj1 Hsame v Hv),
        ?(same_sym V _ Hsame u z Hu Hz), ?(same_sym V _ Hsame v z Hv Hz),
        ?(same_sym V _ Hsame v u Hv Hu); intros T1 T2 T3; by_table.
  Qed.

  Lemma core_in_one_class z : In z V -> K z = true -> subset V K (same z).
  Proof.
    intros Hz HzK. set (count_split := sum V (fun z => sum V (split_pair z))).
    assert (Hzero : 0 <= (2 * m - (1#2) * size V K) * count_split).
    { eapply Qle_trans; [eapply Qle_trans; [|apply total_change]|].
      - pointwise (filter K V) as w [Hw _]%filter_In.
        pose proof (proj2 Hbest _ (moved_equivalence w Hw)). lra.
      - pointwise V as w Hw. pointwise V as u Hu. specialize (Hnear u Hu). unfold split_pair.
        destruct (K u); [specialize (Hnear eq_refl)|]; by_cases. }
    assert (Hone : size V (minus K (same z)) <= count_split).
    { apply Qle_trans with (sum V (split_pair z)).
      - pointwise V as u Hu. unfold split_pair. rewrite HzK. by_cases.
      - apply (term_le_sum V (fun w => sum V (split_pair w))); [|easy].
        intros w. pointwise V as u Hu. unfold split_pair. by_cases. }
    intros u Hu HuK. destruct (same z u) eqn:E; [easy|exfalso].
    assert (1 <= size V (minus K (same z))); [|nra].
    apply size_positive. exists u. unfold minus. now rewrite HuK, E.
  Qed.
End Core.

Lemma atom_in_optimal_cluster G V eps' K P :
  is_atom G V eps' K -> optimal G V P -> exists C', In C' P /\ subset V K (has C').
Proof.
  intros (HV & [_ Heps] & HK & Hgood) HP.
  pose proof (size_positive V K HK) as Hk. destruct HK as (w & Hw & HwK).
  assert (Hsub : subset V K (together P w)).
  { apply (core_in_one_class G V _ K K (eps' * size V K)); auto using optimal_best; [easy|nra]. }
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
