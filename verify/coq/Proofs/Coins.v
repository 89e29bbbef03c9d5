(** The atom step's coins are independent, so a count of pairs has a closed expectation. *)

From AtomPivot Require Export Proofs.Expectation Proofs.Sets.

(** The mean of [f] on two independent coins. *)
Definition two_coins (p q : Q) (f : bool -> bool -> Q) : Q :=
  p * (q * f true true + (1 - q) * f true false)
  + (1 - p) * (q * f false true + (1 - q) * f false false).

Section Coins.
  Variables (chance : vertex -> Q) (K : vertex_set).

  Lemma toss_distribution l : (forall v, 0 <= chance v <= 1) -> is_distribution (toss chance K l).
  Proof.
    intros Hchance. induction l as [|v l IH]; simpl; [apply certain_distribution|].
    apply bind_distribution; [now apply coin_distribution|].
    intros [] _; [now apply image_distribution|easy].
  Qed.

  Lemma toss_keeps l v : K v = true -> forall C, In C (outcomes (toss chance K l)) -> C v = true.
  Proof.
    intros Hv. induction l as [|u l IH]; cbn [toss]; [now intros C [<-|[]]|].
    intros C ([] & _ & HC)%outcomes_bind; [|auto].
    rewrite outcomes_image in HC. apply in_map_iff in HC as (C0 & <- & HC0%IH).
    unfold insert. rewrite HC0. apply orb_true_r.
  Qed.

  Lemma toss_two l u v : NoDup l -> u <> v ->
    let joins w := if K w then 1 else if has l w then chance w else 0 in
    forall f, expect (toss chance K l) (fun C => f (C u) (C v)) == two_coins (joins u) (joins v) f.
  Proof.
    intros Hl Huv. induction Hl as [|w l Hw _ IH]; cbv zeta in *; intros f; cbn [toss].
    - rewrite expect_certain. unfold two_coins. simpl. destruct (K u), (K v); ring.
    - rewrite expect_bind, expect_coin, expect_image. unfold insert.
      rewrite (IH f), (IH (fun a b => f ((u =? w)%N || a) ((v =? w)%N || b))).
      assert (Hnew : has l w = false) by now destruct (has_spec l w).
      change (has (w :: l) u) with ((u =? w)%N || has l u).
      change (has (w :: l) v) with ((v =? w)%N || has l v). unfold two_coins.
      destruct (N.eqb_spec u w) as [->|_], (N.eqb_spec v w) as [->|_]; [easy|..];
        rewrite ?Hnew; cbn [orb]; try destruct (K w); ring.
  Qed.

  Variable V : list vertex.
  Hypothesis HV : NoDup V.

  Notation step := (toss chance K (without V K)).
  Definition in_cluster (v : vertex) : Q := if K v then 1 else chance v.

  Lemma joins_in_cluster v :
    In v V -> (if K v then 1 else if has (without V K) v then chance v else 0) = in_cluster v.
  Proof. intros Hv. unfold without, in_cluster. rewrite has_filter by easy. now destruct (K v). Qed.

  Lemma expect_new_members : expect step (fun C => size V (minus C K)) == sum (without V K) chance.
  Proof.
    rewrite (expect_ext step _ (fun C => sum V (fun v => ind (C v && negb (K v)))))
      by (intros C _; pointwise V as v Hv; by_cases).
    rewrite expect_sum. pointwise V as v Hv.
    rewrite (toss_two _ v (N.succ v) (NoDup_without V K HV) (N.neq_succ_diag_r v)
               (fun a _ => ind (a && negb (K v)))), (joins_in_cluster v Hv).
    unfold two_coins, in_cluster. destruct (K v); simpl; ring.
  Qed.

  (** [R u v] says whether the pair counts, given which of its ends are in the cluster. *)
  Definition mean_pairs (R : vertex -> vertex -> bool -> bool -> bool) : Q :=
    sum V (fun u => sum V (fun v =>
      (1#2) * ind (negb (u =? v)%N)
      * two_coins (in_cluster u) (in_cluster v) (fun a b => ind (R u v a b)))).

  Lemma expect_pairs R :
    (forall u a, In u V -> R u u a a = false) ->
    expect step (fun C => pairs V (fun u v => R u v (C u) (C v))) == mean_pairs R.
  Proof.
    intros Hirreflexive. rewrite (expect_ext step _ _ (fun C _ => pairs_sum V _)), expect_sum.
    pointwise V as u Hu. rewrite expect_sum. pointwise V as v Hv.
    destruct (N.eqb_spec u v) as [<-|Huv]; cbn [negb ind].
    - transitivity 0; [|lra]. pointwise step as o Ho. rewrite Hirreflexive by easy. simpl. lra.
    - rewrite (toss_two _ u v (NoDup_without V K HV) Huv (fun a b => (1#2) * ind (R u v a b))).
      rewrite !joins_in_cluster by easy. unfold two_coins. ring.
  Qed.
End Coins.
