(** The pivot step's ratio: below 3 if each optimal cluster has Q ≥ λW (see Triples.v). *)

From AtomPivot Require Export Proofs.Expectation Proofs.Optimum Proofs.Triples.

Lemma quadratic_nonneg x y : 0 <= quadratic x y.
Proof.
  pose proof (square_nonneg (x + y)). pose proof (square_nonneg (x - y)). unfold quadratic. lra.
Qed.

Lemma pivot_ratio cost saving q w lambda :
  0 <= lambda -> lambda * w <= q ->
  cost <= 3 * saving - (3#2) * q -> cost <= 3 * w + (3#2) * q ->
  cost <= (3 - 3 * lambda / (2 + 2 * lambda)) * saving.
Proof.
  intros Hl Hq Hsaving Hflaws.
  setoid_replace ((3 - 3 * lambda / (2 + 2 * lambda)) * saving)
    with ((6 + 3 * lambda) * saving / (2 + 2 * lambda)) by (field; lra).
  apply Qle_shift_div_l; nra.
Qed.

(** * One cluster, whose members [l] have x + y flaws each *)
Section Cluster.
  Variables (l : list vertex) (x y : vertex -> Q).
  Let c := count l.
  Let q := sum l (fun u => quadratic (x u) (y u)).
  Let w := sum l (fun u => c * ((1#2) * x u + y u)).

  Lemma many_flawed_members (flawed : vertex_set) eps lambda :
    0 <= lambda <= 2 * eps ->
    lambda * lambda <= 3 * eps * ((eps - (1#2) * lambda) * (eps - (1#2) * lambda)) ->
    (forall u, In u l -> flawed u = true -> eps * c <= x u + y u) ->
    eps * c <= size l flawed -> lambda * w <= q.
  Proof.
    intros Hl Hsmall Hflawed Hmany. pose proof (count_nonneg l : 0 <= c) as Hc.
    set (gap := (eps - (1#2) * lambda) * c). assert (Hgap : 0 <= gap) by (unfold gap; nra).
    assert (Hmembers : (3#4) * (gap * gap) * size l flawed
                       - (1#4) * (lambda * c * (lambda * c)) * count l
                       <= q - lambda * w).
    { pointwise l as u Hu. specialize (Hflawed u Hu). unfold quadratic.
      (* x² + xy + y² − λ(x/2 + y) + λ²/4 = (3/4)(x + y − λ/2)² + (1/4)(y − x − λ/2)² *)
      pose proof (square_nonneg (y u - x u - (1#2) * lambda * c)).
      assert (ind (flawed u) * (gap * gap)
              <= (x u + y u - (1#2) * lambda * c) * (x u + y u - (1#2) * lambda * c)); [|lra].
      destruct (flawed u); cbn [ind]; [|rewrite Qmult_0_l; apply square_nonneg].
      assert (Hfar : gap <= x u + y u - (1#2) * lambda * c)
        by (specialize (Hflawed eq_refl); unfold gap; lra).
      revert Hgap Hfar. generalize (x u + y u - (1#2) * lambda * c). clear. intros. nra. }
    fold c in Hmembers.
    pose proof (Qmult_le_compat_r _ _ _ Hmany (square_nonneg gap)).
    pose proof (Qmult_le_compat_r _ _ _ Hsmall (Qmult_le_0_compat _ _ Hc (square_nonneg c))).
    unfold gap in *. lra.
  Qed.

  Lemma many_flaws e : l <> [] -> 0 <= e -> (forall u, 0 <= x u /\ 0 <= y u) ->
    e * (c * c) <= sum l x + sum l y -> (12#13) * e * w <= q.
  Proof.
    intros Hc%count_positive He Hxy Hmany. fold c in Hc.
    set (X := sum l x) in *. set (Y := sum l y) in *.
    assert (HX : 0 <= X) by (pointwise l as u Hu; apply Hxy).
    assert (HY : 0 <= Y) by (pointwise l as u Hu; apply Hxy).
    assert (Hw : w == c * ((1#2) * X + Y)) by (pointwise l as u Hu; lra).
    assert (Hconvex : c * (2 * X + Y) * X + c * (X + 2 * Y) * Y - quadratic X Y * c <= c * c * q).
    { pointwise l as u Hu. pose proof (quadratic_nonneg (c * x u - X) (c * y u - Y)).
      unfold quadratic in *. lra. }
    assert (Hq : quadratic X Y <= c * q).
    { apply (Qmult_le_l _ _ c); unfold quadratic in *; lra. }
    assert (HW : 0 <= (1#2) * X + Y) by lra. pose proof (Qmult_le_compat_r _ _ _ Hmany HW).
    pose proof (square_nonneg (2 * Y - 5 * X)). pose proof (square_nonneg X).
    rewrite Hw. apply (Qmult_le_l _ _ c); unfold quadratic in *; lra.
  Qed.
End Cluster.

Section PivotStep.
  Variables (G : graph) (opt : list vertex -> Q) (V : list vertex) (P : clustering).
  Hypotheses (Hopt : is_optimum G opt) (HV : NoDup V) (HP : optimal G V P).

  Let x u := size V (lacks G (together P) u).
  Let y u := size V (strays G (together P) u).

  Lemma member_flaws C u : In C P -> In u (filter (has C) V) ->
    size V (together P u) == size V (has C) /\ flaws G V (has C) u == x u + y u.
  Proof.
    intros HC [Hu HuC]%filter_In. pose proof (partition_cluster V P HV (proj1 HP) C HC u) as E.
    split; pointwise V as v Hv; unfold lacks, strays, minus; rewrite E by easy; by_cases.
  Qed.

  Lemma pivot_step_within lambda : 0 <= lambda ->
    (forall C, In C P -> let l := filter (has C) V in
       lambda * sum l (fun u => count l * ((1#2) * x u + y u))
       <= sum l (fun u => quadratic (x u) (y u))) ->
    step_within (3 - 3 * lambda / (2 + 2 * lambda)) G opt V (pivot_step G V).
  Proof.
    intros Hl Hclusters. pose proof (optimal_best G V P HV HP) as Hbest.
    pose proof (proj1 Hbest) as Hsame.
    assert (HQ : lambda * sum V (W_at G V (together P)) <= sum V (Q_at G V (together P))).
    { rewrite !(sum_by_cluster V P HV (proj1 HP)). pointwise P as C HC.
      eapply Qle_trans; [|exact (Hclusters C HC)]. pointwise (filter (has C) V) as u Hu.
      unfold W_at. rewrite (proj1 (member_flaws C u HC Hu)). apply Qle_refl. }
    assert (Hsaving : sum V (saving_at G V (together P))
                      <= sum V (fun w => decrease opt V (adj G w))).
    { pointwise V as w Hw. apply decrease_at_least; auto.
      now apply equivalence_without, after_pivot_equivalence. }
    pose proof (saving_covers_cost G V _ Hsame).
    pose proof (flaws_cover_cost G V _ Hsame) as Hflaws.
    apply (pivot_ratio _ (sum V (fun w => decrease opt V (adj G w))) _ _ lambda) in Hflaws;
      [|easy..|lra].
    unfold step_within, pivot_step. rewrite !expect_image, !expect_uniform.
    apply (Qmult_le_compat_r _ _ (/ count V)) in Hflaws; [lra|apply Qinv_le_0_compat, count_nonneg].
  Qed.

  Lemma pivot_step_within_three : step_within 3 G opt V (pivot_step G V).
  Proof.
    unfold step_within. setoid_replace 3 with (3 - 3 * 0 / (2 + 2 * 0)) by reflexivity.
    apply pivot_step_within; [easy|]. intros C _ l. rewrite Qmult_0_l.
    pointwise l as u Hu. apply quadratic_nonneg.
  Qed.
End PivotStep.

Theorem pivot_without_mostly_good_clusters_proof : pivot_without_mostly_good_clusters_statement.
Proof.
  intros G opt V P eps lambda Hopt HV HP Hnone Hl Hsmall.
  apply (pivot_step_within G opt V P); try easy. intros C HC.
  apply (many_flawed_members _ _ _ (fun u => eps * size V (has C) <? flaws G V (has C) u) eps);
    auto.
  - intros u Hu. rewrite <- (proj2 (member_flaws G V P HV HP C u HC Hu)). fold (size V (has C)).
    destruct (leb_spec (flaws G V (has C) u) (eps * size V (has C))); [easy|lra].
  - eapply Qle_trans; [apply Qlt_le_weak, Qnot_le_lt, (Hnone C HC)|]. pointwise V as u Hu. by_cases.
Qed.

Theorem pivot_without_good_clusters_sharper_proof : pivot_without_good_clusters_sharper_statement.
Proof.
  intros G opt V P e Hopt HV HP He Hflaws. unfold step_within.
  setoid_replace (18 * e / (13 + 12 * e)) with (3 * ((12#13) * e) / (2 + 2 * ((12#13) * e)))
    by (field; lra).
  apply (pivot_step_within G opt V P); try easy; [lra|]. intros C HC.
  apply many_flaws; auto using size_nonneg.
  - apply nonempty_filter, (partition_nonempty V P (proj1 HP) C HC).
  - eapply Qle_trans; [exact (Hflaws C HC)|]. pointwise (filter (has C) V) as u Hu.
    rewrite (proj2 (member_flaws G V P HV HP C u HC Hu)). apply Qle_refl.
Qed.
