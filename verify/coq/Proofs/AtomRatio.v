(** The atom step's inequalities for one vertex: atom-ratio-1, and atom-ratio-2 amortised. *)

From AtomPivot Require Export Proofs.Sums.

(** What a ratio [r] has to spare at the three worst vertices: t = 0; t = 2ε′ with β = 1; and
    t = 2ε′ with β = p = 1/2 + ε′. *)
Definition spare_alone (e r : Q) := (r - 2) * ((1#2) - e) - (7#4) * e - (1#2) * e * e.
Definition spare_full (e r : Q) := (r - 2) * (1 - 4 * e) - (3#2) * e - 3 * e * e.
Definition spare_likely (e r : Q) :=
  (r - 2) * ((1#2) - 2 * e - 2 * e * e) + (1#2) - (17#4) * e + (1#2) * e * e.

Definition sufficient (e r : Q) :=
  0 <= spare_alone e r /\ 0 <= spare_full e r /\ 0 <= spare_likely e r.

Ltac product_of_nonnegatives := repeat apply Qmult_le_0_compat; try lra.

Lemma scale_up c x : 0 < c -> 0 <= x * c -> 0 <= x.
Proof. nra. Qed.

Lemma rho_sufficient e : 0 <= e < 1#6 -> sufficient e (rho e).
Proof.
  intros He. pose proof (square_nonneg e). assert (0 <= e * e * e) by product_of_nonnegatives.
  assert (e * e <= (1#6) * e) by nra.
  assert (Hscaled : forall x y, x * (1 - 2 * e) * (1 - 2 * e) == y -> 0 <= y -> 0 <= x).
  { intros x y <- Hy. do 2 (apply (scale_up (1 - 2 * e)); [lra|]). lra. }
  unfold sufficient, spare_alone, spare_full, spare_likely, rho. repeat split.
  - apply (Hscaled _ (e * e * (1 - 2 * e) * ((13#2) + e))); [field; lra|product_of_nonnegatives].
  - apply (Hscaled _ (e * (1 + 2 * e) * (2 - 8 * e - 6 * e * e)));
      [field; lra|product_of_nonnegatives].
  - apply (Hscaled _ ((1 - 6 * e) * ((1#2) - (3#2) * e + 7 * e * e + 2 * e * e * e)));
      [field; lra|product_of_nonnegatives].
Qed.

Lemma constant_sufficient e : 0 <= e <= 3#20 -> sufficient e (141#50).
Proof. intros He. unfold sufficient, spare_alone, spare_full, spare_likely. repeat split; nra. Qed.

Lemma probability_cases rule a b : 0 <= a -> 0 <= b ->
  let p := inclusion_probability rule a b in
  0 <= p <= b /\ (p * (1 + a) == b \/ p == 0 /\ b <= 1#2).
Proof.
  intros Ha Hb. assert (E : b / (1 + a) * (1 + a) == b) by (field; lra).
  assert (0 <= b / (1 + a) <= b) by (split; [apply Qle_shift_div_l|apply Qle_shift_div_r]; nra).
  destruct rule; cbn [inclusion_probability]; [auto|]. destruct (leb_spec b (1#2)); [lra|auto].
Qed.

Section Ratio.
  Variables (e r : Q).
  Hypotheses (He : 0 <= e < 1#6) (Hr : sufficient e r).

  Lemma ratio_above_two : 2 + (1#2) * e <= r.
  Proof. destruct Hr as [H _]. unfold spare_alone in H. nra. Qed.

  (** The amortised inequality is 0 ≤ slack, once α is written in p and β. *)
  Definition slack (t p b : Q) :=
    r * (1 - p - p * t) + (3#2) * (b * t - e) - 2 * (1 - p) * b - (1#2) * p * e.

  Section Domain.
    Variables (p b : Q).
    Hypotheses (Hp : 0 <= p <= b) (Hb : b <= 1) (Hmargin : 2 * b * p <= b + 2 * e * p).

    Lemma chance_below : p <= (1#2) + e.
    Proof.
      apply Qnot_lt_le. intros Hlarge. assert (0 < p * (2 * p - 1 - 2 * e)) by nra.
      assert (0 <= (b - p) * (2 * p - 1)) by product_of_nonnegatives. lra.
    Qed.

    Lemma slack_at_zero : 0 <= slack 0 p b.
    Proof.
      pose proof chance_below. pose proof ratio_above_two. destruct Hr as [Hspare _].
      assert (0 <= (1 - p) * (1 - b)) by product_of_nonnegatives.
      assert (0 <= (r - 2 + (1#2) * e) * ((1#2) + e - p)) by product_of_nonnegatives.
      unfold slack, spare_alone in *. lra.
    Qed.

    (** The slack falls with β, which is at most 1 and at most 2ε′p/(2p − 1). *)
    Lemma slack_at_limit : 0 <= slack (2 * e) p b.
    Proof.
      pose proof chance_below. pose proof ratio_above_two. destruct Hr as (_ & Hfull & Hlikely).
      assert (0 <= r * e) by product_of_nonnegatives.
      destruct (Qlt_le_dec 1 ((2 - 2 * e) * p)) as [Hhigh|Hlow].
      - (* At the second limit it is concave in p, so its two ends decide. *)
        assert (1#2 < p) by nra.
        apply (scale_up (2 * p - 1)); [lra|]. apply (scale_up (2 - 2 * e)); [lra|].
        apply (scale_up (1 - 2 * e)); [lra|].
        set (above := (2 - 2 * e) * p - 1). set (below := (1#2) + e - p).
        assert (0 <= above) by (unfold above; lra). assert (0 <= below) by (unfold below; lra).
        setoid_replace (slack (2 * e) p b * (2 * p - 1) * (2 - 2 * e) * (1 - 2 * e))
          with (2 * (2 - 2 * e) * above * spare_likely e r + 2 * below * spare_full e r
                + (1 - 2 * e) * (2 * r + 4 * (r * e) - 3 * e) * above * below
                + (2 - 2 * e) * (1 - 2 * e) * (2 - 2 * p - 3 * e) * (b + 2 * e * p - 2 * b * p))
          by (unfold slack, spare_likely, spare_full, above, below; ring).
        assert (Hplus : forall x y, 0 <= x -> 0 <= y -> 0 <= x + y) by (intros; lra).
        do 3 (apply Hplus; [|product_of_nonnegatives]). product_of_nonnegatives.
      - apply (scale_up (2 - 2 * e)); [lra|].
        assert (0 <= (2 - 2 * e) * (1 - b) * (2 - 2 * p - 3 * e)) by product_of_nonnegatives.
        assert (0 <= (r + 2 * (r * e) + (1#2) * e - 2) * (1 - (2 - 2 * e) * p))
          by product_of_nonnegatives.
        unfold slack, spare_full in *. lra.
    Qed.

    Lemma slack_nonneg t : 0 <= t <= 2 * e -> 0 <= slack t p b.
    Proof.
      intros Ht. pose proof slack_at_zero. pose proof slack_at_limit. unfold slack in *.
      destruct (Qlt_le_dec ((3#2) * b) (r * p)).
      - assert (0 <= (2 * e - t) * (r * p - (3#2) * b)) by product_of_nonnegatives. lra.
      - assert (0 <= t * ((3#2) * b - r * p)) by product_of_nonnegatives. lra.
    Qed.
  End Domain.

  Variables (rule : inclusion) (a b : Q).
  Hypotheses (Ha : 0 <= a) (Hb : 0 <= b <= 1).
  Notation p := (inclusion_probability rule a b).
  Notation L := (p * (1 - b + a + (1#2) * e) + (1 - p) * b).

  Lemma ratio_outside : L <= r * b.
  Proof.
    destruct (probability_cases rule a b Ha (proj1 Hb)) as [Hp Hcases]. pose proof ratio_above_two.
    assert (0 <= (r - 2 - (1#2) * e) * b) by product_of_nonnegatives.
    assert (0 <= e * (b - p)) by product_of_nonnegatives.
    assert (0 <= p * b) by product_of_nonnegatives.
    assert (p * (1 + a) <= b) by (destruct Hcases as [->|[-> _]]; lra). lra.
  Qed.

  Lemma ratio_inside t : 0 <= t <= 2 * e -> 2 * b <= 1 + a + 2 * e ->
    L <= r * (1 - b + p * (a - t)) + (3#2) * (b * t - e).
  Proof.
    intros Ht Hmargin. destruct (probability_cases rule a b Ha (proj1 Hb)) as [Hp [E|[-> Hhalf]]].
    - pose proof (Qmult_le_compat_r _ _ p Hmargin (proj1 Hp)).
      assert (0 <= slack t p b) by (apply slack_nonneg; lra).
      assert (r * (p * (1 + a)) == r * b) by now rewrite E. unfold slack in *. lra.
    - pose proof ratio_above_two. assert (0 <= b * t) by product_of_nonnegatives.
      assert (0 <= (r - 2) * (1 - b)) by product_of_nonnegatives. lra.
  Qed.
End Ratio.
