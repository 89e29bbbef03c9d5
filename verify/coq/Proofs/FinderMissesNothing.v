(** The default finder says no only when no mostly ε-good cluster exists.

    Otherwise take the typical member that was examined last. No typical member has woken since,
    so Clean succeeded there, by hit-good-cluster. *)

From AtomPivot Require Export Proofs.HitGoodCluster.

Section Invariant.
  Variable p : parameters.
  Hypothesis Hvalid : valid p.

  Definition asleep (V stack : list vertex) (v : vertex) := In v V /\ ~ In v stack.

  (** In ([G0], [V0]) the degree of [u] was within 1 + δ of any at which it stays asleep. *)
  Definition was_near (wake : vertex -> Z) G0 V0 u :=
    degree G0 V0 u < (1 + delta p) * inject_Z (wake u + 1).

  Record invariant G V (stack : list vertex) (wake : vertex -> Z) : Prop := {
    no_repeats : NoDup V;
    above_limit : forall v, asleep V stack v -> inject_Z (wake v) < degree G V v;
    examined_last : forall T, T <> [] -> (forall u, In u T -> asleep V stack u) ->
      exists v G0 V0, In v T /\ shrinks G0 V0 G V /\
                      clean G0 V0 (alpha p) (beta p) (adj G0 v) = [] /\
                      forall u, In u T -> was_near wake G0 V0 u }.

  Lemma sleeper_is_near G V stack wake u :
    invariant G V stack wake -> asleep V stack u -> was_near wake G V u.
  Proof.
    intros [_ _ Hlast] Hu.
    destruct (Hlast [u]) as (v & G0 & V0 & _ & Hshrinks & _ & Hnear); [easy|now intros w [<-|[]]|].
    eapply Qle_lt_trans; [apply (degree_falls G0 V0), Hu; easy|apply Hnear, in_eq].
  Qed.

  Lemma invariant_at_start G V wake : NoDup V -> invariant G V V wake.
  Proof.
    intros HV. split; [easy|now intros v []|]. intros [|u T] HT Hasleep; [easy|].
    now destruct (Hasleep u (in_eq u T)).
  Qed.

  (** Whoever sleeps afterwards slept before, under the same limit. *)
  Lemma invariant_transfer G V stack wake G' V' stack' wake' :
    invariant G V stack wake -> shrinks G V G' V' ->
    (forall u, asleep V' stack' u ->
               asleep V stack u /\ wake' u = wake u /\ inject_Z (wake u) < degree G' V' u) ->
    invariant G' V' stack' wake'.
  Proof.
    intros [_ _ Hlast] Hshrinks Hbefore. split; [apply Hshrinks|now intros v (_ & -> & H)%Hbefore|].
    intros T HT Hasleep.
    destruct (Hlast T HT) as (v & G0 & V0 & Hv & Hearlier & Hfailed & Hnear);
      [intros u Hu; now apply Hbefore, Hasleep|].
    exists v, G0, V0. split; [easy|]. split; [eauto using shrinks_trans|]. split; [easy|].
    intros u Hu. unfold was_near. destruct (Hbefore u (Hasleep u Hu)) as (_ & -> & _).
    now apply Hnear.
  Qed.

  Lemma invariant_after_failure G V v below wake :
    invariant G V (v :: below) wake -> In v V -> clean G V (alpha p) (beta p) (adj G v) = [] ->
    invariant G V below
      (fun u => if (u =? v)%N then Qfloor (degree G V v / (1 + delta p)) else wake u).
  Proof.
    intros Hinv Hv Hfailed. pose proof Hinv as [HV Habove Hlast]. destruct Hvalid as (_ & Hd & _).
    assert (Hothers : forall u, asleep V below u -> u <> v -> asleep V (v :: below) u).
    { unfold asleep. simpl. intuition congruence. }
    split; [easy|..].
    - intros u Hu. destruct (N.eqb_spec u v) as [->|]; [|auto].
      eapply Qle_lt_trans; [apply Qfloor_le|].
      pose proof (degree_positive G V v Hv). apply Qlt_shift_div_r; nra.
    - intros T HT Hasleep. unfold was_near. destruct (has_spec T v) as [HvT|HvT].
      + exists v, G, V. split; [easy|]. split; [now apply shrinks_refl|]. split; [easy|].
        intros u Hu.
        destruct (N.eqb_spec u v) as [->|]; [|apply (sleeper_is_near G V _ _ u Hinv); auto].
        rewrite <- (Qmult_div_r (degree G V v) (1 + delta p)) at 1 by lra.
        apply Qmult_lt_l, Qlt_floor. lra.
      + destruct (Hlast T HT) as (w & G0 & V0 & Hw & Hearlier & Hfailed0 & Hnear);
          [intros u Hu; apply Hothers; [auto|congruence]|].
        exists w, G0, V0. do 3 (split; [easy|]).
        intros u Hu. destruct (N.eqb_spec u v) as [->|_]; [easy|now apply Hnear].
  Qed.

  Lemma search_invariant G V stack : forall wake, invariant G V stack wake ->
    let answer := search (alpha p) (beta p) (delta p) G V stack wake in
    invariant G V (due (snd answer)) (wake_at (snd answer)) /\
    (fst answer = None -> due (snd answer) = []).
  Proof.
    induction stack as [|v below IH]; intros wake Hinv; cbn [search]; [easy|].
    destruct (has_spec V v) as [Hv|Hgone].
    - destruct (clean G V (alpha p) (beta p) (adj G v)) eqn:E; [|easy].
      now apply IH, invariant_after_failure.
    - apply IH, (invariant_transfer _ _ _ _ _ _ _ _ Hinv); [apply shrinks_refl, Hinv|].
      intros u Hu.
      assert (asleep V (v :: below) u) by (unfold asleep in *; simpl; intuition congruence).
      auto using (above_limit _ _ _ _ Hinv).
  Qed.

  Lemma reachable_invariant G V s : reachable p G V s -> invariant G V (due s) (wake_at s).
  Proof.
    induction 1 as [G V HV|G V s _ IH|G V s G' V' _ IH Hshrinks].
    - now apply invariant_at_start.
    - now apply search_invariant.
    - apply (invariant_transfer _ _ _ _ _ _ _ _ IH Hshrinks). cbn [record_hits due wake_at].
      intros u [Hu Hnot]. rewrite in_app_iff, <- in_rev, <- has_In, has_filter in Hnot by easy.
      rewrite has_filter by easy.
      destruct (leb_spec (degree G' V' u) (inject_Z (wake_at s u))); [tauto|].
      repeat split; auto. now apply Hshrinks.
  Qed.

  Lemma nothing_due G V wake C :
    invariant G V [] wake -> nonempty V C -> ~ mostly_good G V (epsilon p) C.
  Proof.
    intros [_ Habove Hlast] HC Hmostly. pose proof Hvalid as (He & Hd & _).
    destruct (Hlast (filter (typical G V (epsilon p) C) V))
      as (v & G0 & V0 & [Hv HvT]%filter_In & Hshrinks & Hfailed & Hnear).
    - now apply nonempty_filter, typical_exists.
    - now intros u [Hu _]%filter_In.
    - destruct (room_shrinks p Hvalid). revert Hfailed.
      apply (clean_succeeds p Hvalid _ _ _ _ G V C); auto. intros u Hu HuT.
      eapply Qlt_le_trans; [now apply Hnear, filter_In|]. apply Qmult_le_l; [lra|].
      specialize (Habove u (conj Hu (@in_nil _ u))). unfold degree, size, count in *.
      rewrite <- Zlt_Qlt in Habove. rewrite <- Zle_Qle. lia.
  Qed.
End Invariant.

Theorem finder_misses_nothing_proof : finder_misses_nothing_statement.
Proof.
  intros p G V s C Hvalid Hreachable Hno HC.
  destruct (search_invariant p Hvalid G V _ _ (reachable_invariant p Hvalid G V s Hreachable))
    as [Hinv Hempty].
  rewrite (Hempty Hno) in Hinv. pose proof (nothing_due p Hvalid G V _ C Hinv HC) as Hnone.
  split; [easy|]. intros Hvery. apply Hnone, very_good_is_mostly_good_proof; [apply Hvalid|easy].
Qed.
