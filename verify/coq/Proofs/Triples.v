(** The pivot step's cost and saving as sums over ordered triples, which may repeat a vertex.

    For w in its cluster C, x = |C∖N(w)| and y = |N(w)∖C|. With Q = Σ(x² + xy + y²) and
    W = Σ|C|(x/2 + y), the cost over all pivots is at most 3W + 3Q/2, and the saving is at
    least a third of that cost plus Q/2. Both are checked on each type of triple. *)

From AtomPivot Require Export Proofs.Partitions.

Section Triples.
  Variables (G : graph) (V : list vertex) (same : grouping).
  Hypothesis Hsame : equivalence_on V same.

  Definition triple_sum (f : vertex -> vertex -> vertex -> Q) :=
    sum V (fun w => sum V (fun u => sum V (f w u))).

  Definition all_orders (f : vertex -> vertex -> vertex -> Q) w u v :=
    f w u v + f w v u + f u w v + f u v w + f v w u + f v u w.

  Lemma swap_first f : triple_sum (fun w u v => f u w v) == triple_sum f.
  Proof. apply sum_swap. Qed.

  Lemma swap_last f : triple_sum (fun w u v => f w v u) == triple_sum f.
  Proof. apply sum_ext. intros w _. apply sum_swap. Qed.

  Lemma sum_all_orders f : triple_sum (all_orders f) == 6 * triple_sum f.
  Proof.
    pose proof (swap_first f). pose proof (swap_last f).
    pose proof (swap_last (fun w u v => f u w v)). pose proof (swap_first (fun w u v => f w v u)).
    pose proof (swap_last (fun w u v => f u v w)). cbv beta in *.
    enough (triple_sum (all_orders f)
            == triple_sum f + triple_sum (fun w u v => f w v u) + triple_sum (fun w u v => f u w v)
               + triple_sum (fun w u v => f u v w) + triple_sum (fun w u v => f v w u)
               + triple_sum (fun w u v => f v u w)) by lra.
    pointwise V as w Hw. pointwise V as u Hu. now pointwise V as v Hv.
  Qed.

  Lemma triplewise_le f g :
    (forall w u v, In w V -> In u V -> In v V -> all_orders f w u v <= all_orders g w u v) ->
    triple_sum f <= triple_sum g.
  Proof.
    intros H. enough (E : triple_sum (all_orders f) <= triple_sum (all_orders g))
      by (rewrite !sum_all_orders in E; lra).
    pointwise V as w Hw. pointwise V as u Hu. pointwise V as v Hv. auto.
  Qed.

  (** * The four quantities *)

  Definition lacks (w : vertex) := minus (same w) (adj G w).
  Definition strays (w : vertex) := minus (adj G w) (same w).

  Definition quadratic (x y : Q) := x * x + x * y + y * y.
  Definition Q_at w := quadratic (size V (lacks w)) (size V (strays w)).
  Definition W_at w := size V (same w) * ((1#2) * size V (lacks w) + size V (strays w)).

  (** After a pivot at [w], split what is left of its cluster into singletons. *)
  Definition after_pivot w : grouping :=
    fun u v => if same w u || same w v then (u =? v)%N else same u v.

  Definition saving_at w :=
    grouping_cost G V same - grouping_cost G (without V (adj G w)) (after_pivot w).

  Lemma after_pivot_equivalence w : equivalence_on V (after_pivot w).
  Proof.
    destruct Hsame as [Hrefl Htrans]. unfold after_pivot. split.
    - intros u Hu. rewrite N.eqb_refl. destruct (same w u); simpl; auto.
    - intros u v z Hu Hv Hz. destruct (N.eqb_spec u v) as [->|_]; [easy|].
      destruct (same w u) eqn:Eu, (same w v) eqn:Ev; try easy. simpl.
      destruct (same w z) eqn:Ez; auto.
      destruct (N.eqb_spec u z), (N.eqb_spec v z); congruence.
  Qed.

  (** * What one triple adds to each *)

  Definition cost_term w u v :=
    (1#2) * ind ((adj G w u || adj G w v) && xorb (adj G u v) (adj G w u && adj G w v)).

  Definition saving_term w u v :=
    (1#2) * if adj G w u || adj G w v then ind (xorb (adj G u v) (same u v))
            else ind (same w u && same w v) * (1 - 2 * ind (adj G u v)).

  Definition Q_term w u v :=
    ind (lacks w u && lacks w v) + ind (lacks w u && strays w v) + ind (strays w u && strays w v).

  Definition W_term w u v := (1#2) * ind (same w u && lacks w v) + ind (same w u && strays w v).

  Lemma size_product A B :
    size V A * size V B == sum V (fun u => sum V (fun v => ind (A u && B v))).
  Proof.
    rewrite Qmult_comm. pointwise V as u Hu. rewrite Qmult_comm. pointwise V as v Hv. by_cases.
  Qed.

  Lemma cost_as_triples : sum V (fun w => step_cost G V (adj G w)) == triple_sum cost_term.
  Proof. apply sum_ext. intros w _. apply pairs_sum. Qed.

  Lemma Q_as_triples : sum V Q_at == triple_sum Q_term.
  Proof.
    pointwise V as w Hw. unfold Q_at, quadratic. rewrite !size_product.
    pointwise V as u Hu. now pointwise V as v Hv.
  Qed.

  Lemma W_as_triples : sum V W_at == triple_sum W_term.
  Proof.
    pointwise V as w Hw.
    transitivity ((1#2) * (size V (same w) * size V (lacks w))
                  + size V (same w) * size V (strays w));
      [unfold W_at; lra|].
    rewrite !size_product. pointwise V as u Hu. now pointwise V as v Hv.
  Qed.

  (** Not an equality: [saving_term] also charges for parting a vertex from itself. *)
  Lemma saving_as_triples : triple_sum saving_term <= sum V saving_at.
  Proof.
    pointwise V as w Hw. pointwise V as u Hu. pointwise V as v Hv.
    unfold saving_term, after_pivot. destruct (N.eqb_spec u v) as [<-|_].
    - rewrite adj_refl, (proj1 Hsame u Hu). by_cases.
    - rewrite (isolate_cluster V same Hsame (same w) u v) by auto using class_is_cluster.
      unfold isolate. by_cases.
  Qed.

  (** * The two inequalities *)

  (** Three signs, and which of the three vertices share a cluster. *)
  Ltac by_type w u v Hw Hu Hv :=
    unfold all_orders, cost_term, saving_term, Q_term, W_term, lacks, strays, minus;
    rewrite (adj_sym G u w), (adj_sym G v w), (adj_sym G v u),
      (same_sym V same Hsame u w Hu Hw), (same_sym V same Hsame v w Hv Hw),
      (same_sym V same Hsame v u Hv Hu),
      (isolate_cluster V same Hsame _ u v (class_is_cluster V same Hsame w Hw) Hu Hv);
    unfold isolate; by_table.

  Lemma saving_covers_cost :
    sum V (fun w => step_cost G V (adj G w)) <= 3 * sum V saving_at - (3#2) * sum V Q_at.
  Proof.
    rewrite cost_as_triples, Q_as_triples. pose proof saving_as_triples.
    apply Qle_trans with (triple_sum (fun w u v => 3 * saving_term w u v - (3#2) * Q_term w u v)).
    - apply triplewise_le. intros w u v Hw Hu Hv. by_type w u v Hw Hu Hv.
    - apply Qle_trans with (3 * triple_sum saving_term - (3#2) * triple_sum Q_term); [|lra].
      pointwise V as w Hw. pointwise V as u Hu. pointwise V as v Hv. lra.
  Qed.

  Lemma flaws_cover_cost :
    sum V (fun w => step_cost G V (adj G w)) <= 3 * sum V W_at + (3#2) * sum V Q_at.
  Proof.
    rewrite cost_as_triples, Q_as_triples, W_as_triples.
    apply Qle_trans with (triple_sum (fun w u v => 3 * W_term w u v + (3#2) * Q_term w u v)).
    - apply triplewise_le. intros w u v Hw Hu Hv. by_type w u v Hw Hu Hv.
    - pointwise V as w Hw. pointwise V as u Hu. pointwise V as v Hv. lra.
  Qed.
End Triples.
