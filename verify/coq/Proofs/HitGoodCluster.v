(** hit-good-cluster: the typical members of a mostly good cluster are a tight set, so Clean
    succeeds at the last of them whose degree comes within 1 + δ of its present one. *)

From AtomPivot Require Export Proofs.TightSets.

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

  Lemma typical_are_tight a b d : 0 < d ->
    2 * eps + 2 * d <= a * (1 - eps) -> (1 - b) * ((1 + d) * (1 - eps)) <= 1 - 3 * eps ->
    tight G V a b d T.
  Proof.
    intros Hd Ha Hb v Hv HvT. destruct (typical_degree v HvT) as (Hfv & Hdv & _).
    pose proof (degree_positive G V v Hv). split.
    - assert (degree G V v - flaws G V C v - (c - size V T) <= size V (inter (adj G v) T))
        by (pointwise V as w Hw; unfold inter, typical; by_cases).
      pose proof most_are_typical. apply Qle_trans with (degree G V v - 2 * eps * c); [|lra].
      apply (Qmult_le_r _ _ (1 - eps)); [lra|].
      pose proof (Qmult_le_compat_r _ _ (degree G V v) Hb).
      assert (0 <= eps * (degree G V v - (1 - eps) * c)) by (apply Qmult_le_0_compat; lra). lra.
    - intros u Hu HuT. destruct (typical_degree u HuT) as (Hfu & _ & Hdu).
      assert (flaws G V (adj G v) u <= flaws G V C u + flaws G V C v)
        by (pointwise V as w Hw; by_cases).
      pose proof (Qmult_le_compat_r _ _ d Hdu (Qlt_le_weak _ _ Hd)).
      apply Qle_trans with ((2 * eps + d * (1 + eps)) * c + d * degree G V v); [lra|].
      apply (Qmult_le_r _ _ (1 - eps)); [lra|].
      assert (0 <= (2 * eps + d * (1 + eps)) * (degree G V v - (1 - eps) * c))
        by (apply Qmult_le_0_compat; [clear - Heps Hd; nra|lra]).
      pose proof (Qmult_le_compat_r _ _ (degree G V v) Ha). lra.
  Qed.
End Typical.

(** * At the finder's parameters *)

Section Parameters.
  Variable p : parameters.
  Hypothesis Hvalid : valid p.
  Notation room := (1 - 2 * gamma p).

  Lemma room_shrinks : 0 <= alpha p * room <= alpha p /\ 0 <= beta p * room <= beta p.
  Proof.
    destruct Hvalid as (He & Hd & Hg & _ & _ & Ha & Hb).
    assert (0 <= 2 * epsilon p / (1 - epsilon p)) by (apply Qle_shift_div_l; lra).
    assert (Ha0 : 0 <= alpha p) by (eapply Qle_trans; [apply Qle_shift_div_l|exact Ha]; nra).
    assert (Hb0 : 0 <= beta p) by (eapply Qle_trans; [apply Qle_shift_div_l|exact Hb]; nra).
    clear - Hg Ha0 Hb0. repeat split; nra.
  Qed.

  Lemma mostly_good_has_tight G V C : mostly_good G V (epsilon p) C ->
    tight G V (alpha p * room) (beta p * room) (delta p) (typical G V (epsilon p) C).
  Proof.
    destruct Hvalid as (He & Hd & Hg & _ & _ & Ha & Hb). intros Hmostly.
    apply (tight_weaken _ _ (least_alpha (epsilon p) (delta p) (gamma p) * room)
                            (least_beta (epsilon p) (delta p) (gamma p) * room));
      [lra|apply Qmult_le_compat_r; lra..|].
    apply typical_are_tight; try easy; apply Qle_lteq; right;
      unfold least_alpha, least_beta; field; lra.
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
    pose proof (room_shrinks p Hvalid). assert (beta p < 1) by apply Hvalid.
    apply (clean_succeeded _ _ (G now) (V now) _ _ (delta p)
             (typical (G now) (V now) (epsilon p) C));
      auto using mostly_good_has_tight; try lra.
    intros u Hu HuT. now apply Hnear, Hlast.
Qed.
