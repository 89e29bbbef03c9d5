(** The default finder says no only when no set is tight, and so no cluster is mostly ε-good.

    Otherwise take the member that was examined last. No member has woken since, so Clean succeeded
    then at every member, and neither screen could stop that one. *)

From AtomPivot Require Export Proofs.HitGoodCluster Proofs.Screens.

Section Invariant.
  Variables (p : parameters) (screen_above : N).
  Hypothesis Hvalid : valid p.

  (** A set [T] that will be tight in a later graph ([G'], [V']). *)
  Section Later.
    Variables (G' : graph) (V' : list vertex) (T : vertex_set).
    Hypotheses (HT : nonempty V' T) (Htight : tight_sets p G' V' T).

    Definition near G V u := degree G V u < (1 + delta p) * degree G' V' u.

    (** [u] sleeps now, and will not wake before then. *)
    Definition quiet s u := ~ In u (due s) /\ inject_Z (wake_at s u) < degree G' V' u.

    Record invariant G V (s : schedule) : Prop := {
      failures_are_true : forall u, In u (failed s) -> cleaned_at p G V u = [];
      quiet_is_near : forall u, In u V' -> T u = true -> quiet s u -> near G V u;
      someone_stirs : ~ forall u, In u V' -> T u = true -> quiet s u }.

    Lemma members_pass G V v :
      shrinks G V G' V' -> (forall u, In u V' -> T u = true -> near G V u) ->
      In v V' -> T v = true -> cleaned_at p G V v <> [].
    Proof.
      intros. pose proof (room_shrinks p Hvalid). assert (beta p < 1) by apply Hvalid.
      apply (clean_succeeded G V G' V' _ _ (delta p) T); auto; lra.
    Qed.

    (** A member ends below its ceiling, so the usual limit is the one that keeps it quiet. *)
    Lemma sleeper_is_near G V v limit : shrinks G V G' V' -> In v V' -> T v = true ->
      fair_limit p G V v limit -> inject_Z limit < degree G' V' v -> near G V v.
    Proof.
      intros Hshrinks Hv HvT Hfair Hquiet. pose proof Hvalid as (_ & Hd & _).
      assert (Hceiling : degree G' V' v <= inject_Z (ceiling p G V v)).
      { apply below_ceiling, members_pass; auto; [apply shrinks_refl, Hshrinks|].
        intros u Hu%(degree_positive G') _. unfold near. clear - Hd Hu. nra. }
      assert (inject_Z (usual_limit p G V v + 1) <= degree G' V' v).
      { unfold degree, size, count in Hquiet, Hceiling |- *. rewrite <- Zlt_Qlt in Hquiet.
        rewrite <- Zle_Qle in Hceiling |- *. destruct Hfair; lia. }
      unfold near. rewrite <- (Qmult_div_r (degree G V v) (1 + delta p)) by lra.
      apply Qmult_lt_l; [lra|]. eapply Qlt_le_trans; [apply Qlt_floor|easy].
    Qed.

    (** [v] may fall asleep if it cannot be a member while all members are near. *)
    Lemma invariant_after_sleep G V v below wake failures limit failures' :
      shrinks G V G' V' -> invariant G V (Build_schedule (v :: below) wake failures) ->
      fair_limit p G V v limit -> (forall u, In u failures' -> cleaned_at p G V u = []) ->
      (In v V' -> T v = true -> ~ forall u, In u V' -> T u = true -> near G V u) ->
      invariant G V
        (Build_schedule below (fun u => if (u =? v)%N then limit else wake u) failures').
    Proof.
      intros Hshrinks [_ Hnear Hstirs] Hfair Hfailures Hrefuted.
      set (s' := Build_schedule below _ _). set (s := Build_schedule _ wake _) in *.
      assert (Hothers : forall u, u <> v -> quiet s' u -> quiet s u).
      { intros u Hu. unfold quiet. simpl. destruct (N.eqb_spec u v); intuition congruence. }
      assert (Hnear' : forall u, In u V' -> T u = true -> quiet s' u -> near G V u).
      { intros u Hu HuT Hquiet. destruct (N.eq_dec u v) as [->|]; [|auto].
        destruct Hquiet as [_ Hquiet]. simpl in Hquiet. rewrite N.eqb_refl in Hquiet.
        now apply (sleeper_is_near G V v limit). }
      split; [easy..|]. intros Hall. apply Hstirs. intros u Hu HuT.
      destruct (N.eq_dec u v) as [->|]; [|auto]. destruct (Hrefuted Hu HuT). auto.
    Qed.

    (** Members make up 1 − β of a member's neighbours, and none of them has failed. *)
    Lemma few_failed_neighbours G V v failures :
      shrinks G V G' V' -> (forall u, In u V' -> T u = true -> near G V u) ->
      (forall u, In u failures -> cleaned_at p G V u = []) -> In v V' -> T v = true ->
      size V (inter (adj G v) (has failures)) <= beta p * degree G V v.
    Proof.
      intros Hshrinks Hnear Hfailures Hv HvT. set (passed := fun u => negb (has failures u)).
      assert ((1 - beta p) * degree G V v <= size V (inter (adj G v) passed)).
      { apply (members_were_most G V G' V' (alpha p) _ (delta p) T); auto;
          [apply Qlt_le_weak, Hvalid|].
        intros u Hu HuT. unfold passed. destruct (has_spec failures u); [|easy].
        destruct (members_pass G V u); auto. }
      apply Qle_trans with (degree G V v - size V (inter (adj G v) passed)); [|lra].
      pointwise V as u Hu. unfold passed. by_cases.
    Qed.

    Lemma search_invariant G V stack : shrinks G V G' V' -> forall wake failures,
      invariant G V (Build_schedule stack wake failures) ->
      invariant G V (snd (search p screen_above G V stack wake failures)).
    Proof.
      intros Hshrinks. induction stack as [|v below IH]; intros wake failures Hinv; [easy|].
      cbn [search]. pose proof Hinv as [Hfailures Hnear Hstirs]. cbn [failed] in Hfailures.
      destruct (has_spec V v) as [Hv|Hgone].
      - pose proof (examine_spec p screen_above G V failures v Hv) as Hfinding.
        destruct (examine _ _ _ _ _ _); [easy|..]; destruct Hfinding as [Hfair Hwhy];
          apply IH, (invariant_after_sleep _ _ _ _ _ failures); auto.
        + intros Hv' HvT Hall. now apply (Qlt_not_le _ _ Hwhy), few_failed_neighbours.
        + intros u [<-|Hu]; [apply Hwhy, Hshrinks|auto].
        + intros Hv' HvT Hall. now apply (members_pass G V v), Hwhy, Hshrinks.
      - assert (forall u, In u V' -> quiet (Build_schedule below wake failures) u ->
                          quiet (Build_schedule (v :: below) wake failures) u).
        { intros u Hu. assert (In u V) by now apply Hshrinks.
          unfold quiet. simpl. intuition congruence. }
        apply IH. split; auto 6.
    Qed.

    Lemma reachable_invariant G V s :
      reachable p screen_above G V s -> shrinks G V G' V' -> invariant G V s.
    Proof.
      induction 1 as [G V HV|G V [] _ IH|G0 V0 s G V _ IH Hearlier]; intros Hshrinks.
      - assert (Hdue : forall u, In u V' -> ~ quiet (new_schedule V) u)
          by (intros u Hu [[] _]; now apply Hshrinks).
        destruct HT as (v & Hv & HvT). split; [easy|now intros u Hu%Hdue|].
        intros Hall. apply (Hdue v); auto.
      - apply search_invariant; auto.
      - destruct IH as [_ Hnear Hstirs]; [eauto using shrinks_trans|].
        assert (Hbefore : forall u, In u V' -> quiet (record_hits G V s) u -> quiet s u).
        { intros u _. unfold quiet. cbn [record_hits due wake_at].
          rewrite in_app_iff, <- in_rev. set (woken := filter _ V).
          destruct (has_spec woken u); tauto. }
        split; [easy| |auto 6]. intros u Hu HuT Hquiet.
        eapply Qle_lt_trans; [apply (degree_falls G0 V0), Hshrinks|apply Hnear]; auto.
    Qed.
  End Later.

  (** * Whoever sleeps is above its limit *)

  Definition sleepers_above G V s :=
    forall u, In u V -> ~ In u (due s) -> inject_Z (wake_at s u) < degree G V u.

  Lemma fair_limit_below G V v limit :
    In v V -> fair_limit p G V v limit -> inject_Z limit < degree G V v.
  Proof.
    intros Hv%(degree_positive G) Hfair. pose proof Hvalid as (_ & Hd & _).
    apply Qle_lt_trans with (inject_Z (usual_limit p G V v));
      [rewrite <- Zle_Qle; destruct Hfair; lia|].
    eapply Qle_lt_trans; [apply Qfloor_le|]. apply Qlt_shift_div_r; nra.
  Qed.

  Lemma search_sleepers G V stack : forall wake failures,
    sleepers_above G V (Build_schedule stack wake failures) ->
    let answer := search p screen_above G V stack wake failures in
    sleepers_above G V (snd answer) /\ (fst answer = None -> due (snd answer) = []).
  Proof.
    induction stack as [|v below IH]; intros wake failures Habove; cbn [search]; [easy|].
    assert (Hothers : forall u, In u V -> ~ In u below -> u <> v ->
                                inject_Z (wake u) < degree G V u)
      by (intros u Hu Hnot Huv; apply Habove; simpl; intuition congruence).
    destruct (has_spec V v) as [Hv|Hgone].
    - pose proof (examine_spec p screen_above G V failures v Hv) as Hfinding.
      destruct (examine _ _ _ _ _ _); [easy|..]; apply IH; intros u Hu Hnot; cbn [wake_at];
        (destruct (N.eqb_spec u v) as [->|]; [now apply fair_limit_below|auto]).
    - apply IH. intros u Hu Hnot. apply Hothers; auto. congruence.
  Qed.

  Lemma reachable_sleepers G V s :
    reachable p screen_above G V s -> NoDup V /\ sleepers_above G V s.
  Proof.
    induction 1 as [G V HV|G V [] _ [HV IH]|G0 V0 s G V _ _ Hshrinks].
    - split; [easy|]. now intros u Hu [].
    - split; [easy|]. now apply search_sleepers.
    - split; [apply Hshrinks|]. intros u Hu. cbn [record_hits due wake_at].
      rewrite in_app_iff, <- in_rev, <- has_In, has_filter by easy.
      destruct (leb_spec (degree G V u) (inject_Z (wake_at s u))); tauto.
  Qed.

  Lemma no_tight_set G V s T : reachable p screen_above G V s ->
    fst (find_atom p screen_above G V s) = None -> nonempty V T -> ~ tight_sets p G V T.
  Proof.
    intros Hs Hno HT Htight. destruct (reachable_sleepers G V s Hs) as [HV Hbefore].
    destruct (search_sleepers G V (due s) (wake_at s) (failed s) Hbefore) as [Habove Hempty].
    apply after_question, (reachable_invariant G V T HT Htight) in Hs; [|now apply shrinks_refl].
    apply (someone_stirs _ _ _ _ _ _ Hs). intros u Hu _. unfold quiet, find_atom.
    specialize (Habove u Hu). rewrite (Hempty Hno) in *. auto.
  Qed.
End Invariant.

Theorem finder_misses_nothing_proof : finder_misses_nothing_statement.
Proof.
  intros p screen_above G V s C Hvalid Hs Hno HC. pose proof Hvalid as (He & Hd & _).
  pose proof (fun T => no_tight_set p screen_above Hvalid G V s T Hs Hno) as Hnone.
  assert (Hnot_mostly : ~ mostly_good_clusters p G V C).
  { intros Hmostly. apply (Hnone (typical G V (epsilon p) C)); [now apply typical_exists|].
    pose proof (room_shrinks p Hvalid).
    eapply tight_weaken; [..|now apply mostly_good_has_tight]; lra. }
  repeat split; auto. intros Hvery. now apply Hnot_mostly, very_good_is_mostly_good_proof.
Qed.
