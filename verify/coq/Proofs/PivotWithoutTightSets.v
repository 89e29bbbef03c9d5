(** The pivot step's ratio when no set is tight.

    A member of a cluster is a point (x, y), and the members inside a small ellipse would be a tight
    set if they were many. So many lie outside each of some nested ellipses, and Q ≥ λW. *)

From AtomPivot Require Export Proofs.PivotStep.

(** Cauchy-Schwarz for the form x² + xy + y². *)
Lemma support p q m x y R : 0 <= R -> 0 <= m -> 4 * (p * p - p * q + q * q) <= 3 * (m * m) ->
  quadratic x y <= R * R -> p * x + q * y <= m * R.
Proof.
  intros HR Hm Hpq Hxy. pose proof (square_nonneg ((2 * q - p) * x - (2 * p - q) * y)).
  pose proof (Qmult_le_compat_r _ _ _ Hpq (quadratic_nonneg x y)).
  pose proof (Qmult_le_compat_r _ _ _ Hxy (square_nonneg m)).
  assert (Hsq : (p * x + q * y) * (p * x + q * y) <= (m * R) * (m * R))
    by (unfold quadratic in *; lra).
  pose proof (Qmult_le_0_compat _ _ Hm HR) as H2. revert Hsq H2.
  generalize (p * x + q * y) (m * R). clear. intros. nra.
Qed.

Section Ellipse.
  (** α, β, δ and λ; two bounds on square roots; and the step from one radius to the next. *)
  Variables a b d lambda m1 m2 width : Q.
  Let B := (1 - b) * (1 + d).

  (** At least this share of a cluster is outside the ellipse of radius [r]. *)
  Definition share r := 1 - B - B * ((1#2) * lambda + r).

  Fixpoint radius (n : nat) := match n with O => 0 | S i => Qred (radius i + width) end.

  (** A lower bound on the mean of [height], from the first [n] ellipses. *)
  Fixpoint area (n : nat) := match n with
    | O => 0
    | S i => Qred (area i + (radius n * radius n - radius i * radius i) * share (radius n)) end.

  Definition fits r := (m1 + m2) * r + (1#2) * lambda * (2 + 2 * d - a) <= a - 2 * d.

  Record admissible (n : nat) : Prop := {
    signs : 0 <= a /\ 0 <= d /\ 0 <= lambda /\ 0 <= m1 /\ 0 <= m2 /\ 0 <= width;
    first_norm : 4 * (1 + 3 * d * d) <= 3 * (m1 * m1);
    second_norm : 4 * (1 + 3 * (a - d) * (a - d)) <= 3 * (m2 * m2);
    most_kept : 2#3 <= B;
    outer_fits : fits (radius n);
    enough_area : (1#4) * (lambda * lambda) <= area n }.

  Variables (levels : nat) (G : graph) (V : list vertex).
  Hypothesis Hadm : admissible levels.
  Hypothesis Hnone : forall T, nonempty V T -> ~ tight G V a b d T.

  Section Cluster.
    Variable C : vertex_set.
    Notation c := (size V C).
    Notation x u := (size V (minus C (adj G u))).
    Notation y u := (size V (minus (adj G u) C)).

    Lemma degree_split u : degree G V u == c - x u + y u.
    Proof. pointwise V as w Hw. by_cases. Qed.

    Lemma few_alike T bound : 0 <= bound -> subset V T C ->
      (forall u v, T u = true -> T v = true ->
         x u + y u + x v + y v + d * (degree G V u + degree G V v) <= a * degree G V v) ->
      (forall v, T v = true -> x v + B * degree G V v <= bound) -> size V T <= bound.
    Proof.
      intros Hbound HTC Hfit Hfew. apply Qnot_lt_le. intros Hmany.
      apply (Hnone T); [apply positive_size; lra|]. intros v Hv HvT. split.
      - specialize (Hfew v HvT). fold B. apply Qle_trans with (size V T - x v); [lra|].
        pointwise V as w Hw. pose proof (HTC w Hw). by_cases.
      - intros u Hu HuT. specialize (Hfit u v HuT HvT).
        enough (flaws G V (adj G v) u <= x u + y u + x v + y v) by lra.
        pointwise V as w Hw. by_cases.
    Qed.

    Definition height u := quadratic (x u) (y u - (1#2) * lambda * c).
    Definition within r u := height u <=? (r * c) * (r * c).

    Lemma many_outside r : 0 <= r -> fits r -> size V (inter C (within r)) <= (1 - share r) * c.
    Proof.
      intros Hr Hfits. destruct Hadm as [(Ha & Hd & Hl & Hm1 & Hm2 & _) Hn1 Hn2 HB _ _].
      pose proof (size_nonneg V C) as Hc. pose proof (Qmult_le_0_compat _ _ Hr Hc) as Hrc.
      apply few_alike.
      - apply Qmult_le_0_compat; [|easy]. unfold share.
        assert (0 <= B * ((1#2) * lambda + r)) by (apply Qmult_le_0_compat; lra). lra.
      - now intros u _ [HuC _]%andb_true_iff.
      - intros u v [_ Hu%Qle_bool_iff]%andb_true_iff [_ Hv%Qle_bool_iff]%andb_true_iff.
        apply (support (1 - d) (1 + d) m1) in Hu; [|easy|easy|lra].
        apply (support (1 - d + a) (1 + d - a) m2) in Hv; [|easy|easy|lra].
        pose proof (Qmult_le_compat_r _ _ _ Hfits Hc). rewrite !degree_split. lra.
      - intros v [_ Hv%Qle_bool_iff]%andb_true_iff.
        apply (support (1#2) 1 1) in Hv; [|easy|lra|lra].
        apply (Qmult_le_compat_r _ _ B) in Hv; [|lra].
        pose proof (Qmult_le_compat_r _ _ _ HB (size_nonneg V (minus C (adj G v)))).
        rewrite degree_split. unfold share. lra.
    Qed.

    Lemma radius_nonneg n : 0 <= radius n.
    Proof.
      destruct (signs _ Hadm) as (_ & _ & _ & _ & _ & Hw).
      induction n; cbn [radius]; rewrite ?Qred_correct; lra.
    Qed.

    Lemma layers n : fits (radius n) ->
      area n * c * c * c
      <= sum (filter C V)
             (fun u => if within (radius n) u then height u else radius n * c * (radius n * c)).
    Proof.
      destruct (signs _ Hadm) as (_ & _ & _ & Hm1 & Hm2 & Hw).
      induction n as [|n IH]; intros Hfits.
      - apply Qle_trans with 0; [cbn [area]; lra|]. pointwise (filter C V) as u Hu.
        destruct (within _ u); [apply quadratic_nonneg|apply square_nonneg].
      - cbn [area]. rewrite Qred_correct. pose proof (radius_nonneg n) as Hr.
        assert (Hstep : radius n <= radius (S n)) by (cbn [radius]; rewrite Qred_correct; lra).
        set (r := radius n) in *. set (r' := radius (S n)) in *. clearbody r r'.
        assert (Hinner : fits r).
        { pose proof (Qmult_le_compat_r _ _ (m1 + m2) Hstep). unfold fits in *. lra. }
        specialize (IH Hinner). set (ring := r' * c * (r' * c) - r * c * (r * c)).
        assert (Hring : 0 <= ring).
        { assert (0 <= (r' - r) * (r' + r) * (c * c)); [|unfold ring; lra].
          apply Qmult_le_0_compat; [apply Qmult_le_0_compat; lra|apply square_nonneg]. }
        pose proof (Qmult_le_compat_r _ _ _ (many_outside r' ltac:(lra) Hfits) Hring) as Hmany.
        apply Qle_trans
          with (sum (filter C V) (fun u => if within r u then height u else r * c * (r * c))
                + ring * (c - size V (inter C (within r')))); [unfold ring in *; lra|].
        pointwise V as u Hu. unfold inter, within, ring in *.
        destruct (leb_spec (height u) (r * c * (r * c))),
          (leb_spec (height u) (r' * c * (r' * c))), (C u); cbn [ind andb]; lra.
    Qed.

    Lemma cluster_bound :
      lambda * sum (filter C V) (fun u => c * ((1#2) * x u + y u))
      <= sum (filter C V) (fun u => quadratic (x u) (y u)).
    Proof.
      pose proof (layers levels (outer_fits _ Hadm)) as Hlayers.
      set (capped := sum _ _) in Hlayers.
      pose proof (Qmult_le_compat_r _ _ _ (enough_area _ Hadm)
                    (Qmult_le_0_compat _ _ (square_nonneg c) (size_nonneg V C))).
      set (w := sum _ _). set (q := sum _ (fun u => quadratic _ _)).
      enough (capped <= q - lambda * w + (1#4) * (lambda * c * (lambda * c)) * c) by lra.
      pointwise (filter C V) as u Hu. unfold within.
      destruct (leb_spec (height u) (radius levels * c * (radius levels * c)));
        unfold height, quadratic in *; lra.
    Qed.
  End Cluster.

  Lemma pivot_without_tight_sets opt : is_optimum G opt -> NoDup V ->
    step_within (3 - 3 * lambda / (2 + 2 * lambda)) G opt V (pivot_step G V).
  Proof.
    intros Hopt HV. destruct (Hopt V HV) as (P & HP & _).
    apply (pivot_step_within G opt V P); try easy; [apply Hadm|]. intros C HC l.
    assert (Exy : forall u, In u l ->
      size V (lacks G (together P) u) == size V (minus (has C) (adj G u)) /\
      size V (strays G (together P) u) == size V (minus (adj G u) (has C))).
    { intros u [Hu HuC]%filter_In. pose proof (partition_cluster V P HV (proj1 HP) C HC u) as E.
      split; pointwise V as v Hv; unfold lacks, strays, minus; rewrite E by easy; lra. }
    eapply Qle_trans; [eapply Qle_trans; [|apply (cluster_bound (has C))]|]; fold l;
      pointwise l as u Hu; destruct (Exy u Hu) as [Ex Ey]; unfold quadratic; rewrite Ex, Ey;
      apply Qle_refl.
  Qed.
End Ellipse.
