(** hit-good-cluster: Clean succeeds at each typical member of a mostly good cluster, from the
    moment that every typical member's degree is within 1 + δ of its present one. *)

From AtomPivot Require Export Proofs.Sets.

Theorem very_good_is_mostly_good_proof : very_good_is_mostly_good_statement.
Proof.
  intros G V eps C Heps Haverage. unfold mostly_good, good_on_average in *.
  set (flawed := fun u => C u && _).
  assert (Hmarkov : eps * size V C * size V flawed <= sum (filter C V) (flaws G V C)).
  { pointwise V as u Hu. unfold flawed. pose proof (size_nonneg V _ : 0 <= flaws G V C u).
    destruct (leb_spec (flaws G V C u) (eps * size V C)); by_cases. }
  assert (size V flawed <= size V C) by (apply subset_size; now intros u _ [HuC _]%andb_true_iff).
  destruct (Qlt_le_dec 0 (size V C)); [|pose proof (size_nonneg V C); nra].
  apply (Qmult_le_l _ _ (eps * size V C)); [nra|lra].
Qed.

(** * Shrinking graphs *)

Lemma shrinks_without G V C : NoDup V -> shrinks G V G (without V C).
Proof. repeat split; auto using NoDup_without, incl_without. now intros u _ v. Qed.

Lemma shrinks_refl G V : NoDup V -> shrinks G V G V.
Proof. repeat split; auto using incl_refl. now intros u _ v. Qed.

Lemma shrinks_trans G0 V0 G1 V1 G2 V2 :
  shrinks G0 V0 G1 V1 -> shrinks G1 V1 G2 V2 -> shrinks G0 V0 G2 V2.
Proof.
  intros (HV0 & _ & Hincl & Hadj) (_ & HV2 & Hincl' & Hadj'). repeat split; eauto using incl_tran.
  intros u Hu v Hv E. apply Hadj, Hadj'; auto.
Qed.

Lemma degree_falls G0 V0 G V u : shrinks G0 V0 G V -> In u V -> degree G V u <= degree G0 V0 u.
Proof.
  intros (HV0 & HV & Hincl & Hadj) Hu. unfold degree. rewrite (size_part V0 V) by easy.
  apply subset_size. intros v _ [Hv%has_In E]%andb_true_iff. now apply Hadj.
Qed.

(** * Typical members *)

Definition typical G V eps (C : vertex_set) : vertex_set :=
  fun u => C u && (flaws G V C u <=? eps * size V C).

Section Typical.
  Variables (G : graph) (V : list vertex) (eps : Q) (C : vertex_set).
  Hypotheses (Heps : 0 < eps < 1#2) (Hmostly : mostly_good G V eps C).
  Notation c := (size V C).
  Notation T := (typical G V eps C).

  Lemma most_are_typical : c - size V T <= eps * c.
  Proof. eapply Qle_trans; [|apply Hmostly]. pointwise V as u Hu. unfold typical. by_cases. Qed.

  Lemma typical_exists : nonempty V C -> nonempty V T.
  Proof. intros Hc%size_positive. apply positive_size. pose proof most_are_typical. nra. Qed.

  Lemma typical_degree u : T u = true ->
    flaws G V C u <= eps * c /\ (1 - eps) * c <= degree G V u <= (1 + eps) * c.
  Proof.
    intros [_ Hflaws%Qle_bool_iff]%andb_true_iff.
    assert (c <= degree G V u + flaws G V C u) by (pointwise V as v Hv; by_cases).
    assert (degree G V u <= c + flaws G V C u) by (pointwise V as v Hv; by_cases). lra.
  Qed.

  (** ([G0], [V0]) is the earlier moment, and [v] the member at which Clean runs. *)
  Variables (G0 : graph) (V0 : list vertex) (d a b : Q) (v : vertex).
  Hypotheses (Hshrinks : shrinks G0 V0 G V) (Hd : 0 < d) (Hv : In v V) (HvT : T v = true).
  Hypothesis Hnear : forall u, In u V -> T u = true -> degree G0 V0 u < (1 + d) * degree G V u.
  Hypothesis Ha : 2 * eps + 2 * d <= a * (1 - eps).
  Hypothesis Hb : (1 - b) * ((1 + d) * (1 - eps)) <= 1 - 3 * eps.

  Lemma typical_are_close u :
    In u V -> T u = true -> flaws G0 V0 (adj G0 v) u <= a * degree G0 V0 v.
  Proof.
    intros Hu HuT.
    assert (flaws G0 V0 (adj G0 v) u
            <= flaws G V C u + flaws G V C v
               + (degree G0 V0 u - degree G V u) + (degree G0 V0 v - degree G V v)).
    { destruct Hshrinks as (HV0 & HV & Hincl & Hadj). unfold flaws, degree.
      rewrite !(size_part V0 V) by easy. pointwise V0 as w Hw. unfold inter.
      destruct (has_spec V w) as [HwV|_];
        [pose proof (Hadj u Hu w HwV); pose proof (Hadj v Hv w HwV)|];
        by_cases. }
    destruct (typical_degree u HuT) as (Hfu & _ & Hdu), (typical_degree v HvT) as (Hfv & Hdv & _).
    pose proof (Hnear u Hu HuT). pose proof (Hnear v Hv HvT).
    pose proof (Qmult_le_compat_r _ _ d Hdu (Qlt_le_weak _ _ Hd)).
    apply Qle_trans with ((2 * eps + d * (1 + eps)) * c + d * degree G V v); [lra|].
    apply (Qmult_le_r _ _ (1 - eps)); [lra|].
    pose proof (degree_falls G0 V0 G V v Hshrinks Hv). pose proof (degree_positive G V v Hv).
    assert (0 <= (2 * eps + d * (1 + eps)) * (degree G V v - (1 - eps) * c))
      by (apply Qmult_le_0_compat; [clear - Heps Hd; nra|lra]).
    assert (0 <= (2 * eps + 2 * d) * (degree G0 V0 v - degree G V v))
      by (apply Qmult_le_0_compat; lra).
    assert (0 <= (a * (1 - eps) - 2 * eps - 2 * d) * degree G0 V0 v)
      by (apply Qmult_le_0_compat; lra).
    lra.
  Qed.

  Lemma typical_are_most : (1 - b) * degree G0 V0 v <= size V (inter (adj G v) T).
  Proof.
    assert (degree G V v - flaws G V C v - (c - size V T) <= size V (inter (adj G v) T)).
    { pointwise V as w Hw. unfold inter, typical. by_cases. }
    pose proof most_are_typical. destruct (typical_degree v HvT) as (Hfv & Hdv & _).
    pose proof (degree_falls G0 V0 G V v Hshrinks Hv). pose proof (degree_positive G V v Hv).
    destruct (Qlt_le_dec 1 b).
    - pose proof (size_nonneg V (inter (adj G v) T)).
      assert (0 <= (b - 1) * degree G0 V0 v) by (apply Qmult_le_0_compat; lra). lra.
    - apply Qle_trans with (degree G V v - 2 * eps * c); [|lra].
      apply (Qmult_le_r _ _ (1 - eps)); [lra|]. pose proof (Hnear v Hv HvT).
      assert (0 <= (1 - b) * (1 - eps) * ((1 + d) * degree G V v - degree G0 V0 v))
        by (repeat apply Qmult_le_0_compat; lra).
      assert (0 <= (1 - 3 * eps - (1 - b) * ((1 + d) * (1 - eps))) * degree G V v)
        by (apply Qmult_le_0_compat; lra).
      assert (0 <= eps * (degree G V v - (1 - eps) * c)) by (apply Qmult_le_0_compat; lra). lra.
  Qed.

  Lemma clean_keeps_typical : clean G0 V0 a b (adj G0 v) <> [].
  Proof.
    pose proof Hshrinks as (HV0 & HV & Hincl & Hadj). unfold clean. fold (degree G0 V0 v).
    set (close := fun u => _ <=? _).
    assert (Hclose : forall u, In u V -> T u = true -> close u = true)
      by (intros; now apply Qle_bool_iff, typical_are_close).
    rewrite (proj2 (Qle_bool_iff _ _)).
    - apply nonempty_filter. exists v. rewrite filter_In. auto using adj_refl.
    - eapply Qle_trans; [apply typical_are_most|]. rewrite (size_part V0 V) by easy.
      pointwise V0 as w Hw. unfold inter.
      destruct (has_spec V w) as [HwV|_];
        [pose proof (Hadj v Hv w HwV); pose proof (Hclose w HwV)|];
        by_cases.
  Qed.
End Typical.

(** * At the finder's parameters *)

Section Parameters.
  Variable p : parameters.
  Hypothesis Hvalid : valid p.
  Notation room := (1 - 2 * gamma p).

  Lemma room_shrinks : alpha p * room <= alpha p /\ beta p * room <= beta p.
  Proof.
    destruct Hvalid as (He & Hd & Hg & _).
    assert (0 <= 2 * epsilon p / (1 - epsilon p)) by (apply Qle_shift_div_l; lra).
    assert (0 <= alpha p) by (unfold alpha; rewrite Qred_correct; apply Qle_shift_div_l; nra).
    assert (0 <= beta p) by (unfold beta; rewrite Qred_correct; apply Qle_shift_div_l; nra).
    split; nra.
  Qed.

  Lemma clean_succeeds a b G0 V0 G V C v :
    alpha p * room <= a -> beta p * room <= b ->
    shrinks G0 V0 G V -> mostly_good G V (epsilon p) C ->
    (forall u, In u V -> typical G V (epsilon p) C u = true ->
               degree G0 V0 u < (1 + delta p) * degree G V u) ->
    In v V -> typical G V (epsilon p) C v = true -> clean G0 V0 a b (adj G0 v) <> [].
  Proof.
    destruct Hvalid as (He & Hd & Hg & _). intros Ha Hb Hshrinks Hmostly Hnear Hv HvT.
    apply (clean_keeps_typical G V (epsilon p) C) with (d := delta p); try easy.
    - setoid_replace (2 * epsilon p + 2 * delta p) with (alpha p * room * (1 - epsilon p))
        by (unfold alpha; rewrite Qred_correct; field; lra).
      apply Qmult_le_compat_r; lra.
    - setoid_replace (1 - 3 * epsilon p)
        with ((1 - beta p * room) * ((1 + delta p) * (1 - epsilon p)))
        by (unfold beta; rewrite Qred_correct; field; lra).
      apply Qmult_le_compat_r, Qmult_le_0_compat; lra.
  Qed.
End Parameters.

(** * Over a history *)

(** If everyone has arrived by time m and nobody leaves, someone was the last to arrive. *)
Lemma last_to_arrive V (T : vertex_set) (arrived : nat -> vertex_set) now :
  nonempty V T ->
  (forall t t', (t <= t' <= now)%nat -> subset V (arrived t) (arrived t')) ->
  forall m, (m <= now)%nat -> subset V T (arrived m) ->
  exists v, In v V /\ T v = true /\
            forall t, (t <= now)%nat -> arrived t v = true -> subset V T (arrived t).
Proof.
  intros HT Hstay. induction m as [|m IH]; intros Hm Hall.
  - destruct HT as (v & Hv & HvT). exists v. repeat split; auto.
    intros t Ht _ u Hu HuT. apply (Hstay O t); auto; lia.
  - destruct (find_or_none V (minus T (arrived m))) as [(v & Hv & [HvT Hlate]%andb_true_iff)|Hnone].
    + exists v. repeat split; auto. intros t Ht Hvt u Hu HuT. destruct (Nat.le_gt_cases t m).
      * rewrite (Hstay t m) in Hlate; auto; [easy|lia].
      * apply (Hstay (S m) t); auto.
    + apply IH; [lia|]. intros u Hu HuT. specialize (Hnone u Hu). unfold minus in Hnone.
      rewrite HuT in Hnone. now destruct (arrived m u).
Qed.

Theorem hit_good_cluster_proof : hit_good_cluster_statement.
Proof.
  intros p G V now C Hvalid HV Hstep HC Hgood. pose proof Hvalid as (He & Hd & _).
  assert (Hmostly : mostly_good (G now) (V now) (epsilon p) C)
    by (destruct Hgood; [|apply very_good_is_mostly_good_proof]; easy).
  assert (Hhistory : forall t t', (t <= t')%nat -> (t' <= now)%nat ->
                     shrinks (G t) (V t) (G t') (V t')).
  { induction 1 as [|t' Ht IH]; intros Hnow.
    - apply shrinks_refl. destruct (Nat.eq_dec t now) as [->|]; [easy|]. apply Hstep. lia.
    - eapply shrinks_trans; [apply IH|apply Hstep]; lia. }
  set (near := fun t u => degree (G t) (V t) u <? (1 + delta p) * degree (G now) (V now) u).
  assert (Hnear : forall t u,
            near t u = true <-> degree (G t) (V t) u < (1 + delta p) * degree (G now) (V now) u).
  { intros t u. unfold near. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra. }
  destruct (last_to_arrive (V now) (typical (G now) (V now) (epsilon p) C) near now) with (m := now)
    as (v & Hv & HvT & Hlast); auto using typical_exists.
  - intros t t' [Ht Ht'] u Hu. rewrite !Hnear. apply Qle_lt_trans, degree_falls; [auto|].
    now apply (Hhistory t' now).
  - intros u Hu _. apply Hnear. pose proof (degree_positive (G now) (V now) u Hu). nra.
  - exists v. split; [easy|]. split; [now apply andb_true_iff in HvT|]. intros t Ht Hvt%Hnear.
    apply (clean_succeeds p Hvalid _ _ _ _ (G now) (V now) C); auto using Qle_refl.
    intros u Hu HuT. now apply Hnear, Hlast.
Qed.
