(** What each finding about a vertex means, and good-enough: whatever is reported is ε′-good. *)

From AtomPivot Require Export Proofs.Clean Proofs.TightSets.

Lemma greatest_is_above test m n :
  (m <= n)%nat -> test (inject_Z (Z.of_nat m)) = true -> (Z.of_nat m <= greatest test n)%Z.
Proof.
  intros Hm Htest. induction Hm as [|n Hm IH].
  - destruct m; [easy|]. cbn [greatest]. rewrite Htest. lia.
  - cbn [greatest]. destruct (test (inject_Z (Z.of_nat (S n)))); lia.
Qed.

Lemma count_filter_map {A B} (h : A -> B) keep l :
  count (filter keep (map h l)) == sum l (fun a => ind (keep (h a))).
Proof.
  rewrite <- (sum_map h l (fun b => ind (keep b))). pointwise (map h l) as b Hb. lra.
Qed.

Section Screens.
  Variables (p : parameters) (screen_above : N).

  Definition cleaned_at G V v := clean G V (alpha p) (beta p) (adj G v).

  (** What Clean keeps has degree at least (1 − α)d(v), and degrees never grow. *)
  Lemma below_ceiling G0 V0 G V v : shrinks G0 V0 G V -> In v V -> cleaned_at G V v <> [] ->
    degree G V v <= inject_Z (ceiling p G0 V0 v).
  Proof.
    intros Hshrinks Hv (Hsub & Hmany & Hclose)%clean_nonempty%clean_facts.
    set (K := has (clean _ _ _ _ _)) in *. pose proof (degree_falls G0 V0 G V v Hshrinks Hv) as Hd.
    unfold degree, size, count in Hd |- *. rewrite <- Zle_Qle in Hd |- *. apply greatest_is_above.
    - enough (E : forall l, length (map (degree G0 V0) l) = length l) by (rewrite E; lia).
      induction l; simpl; congruence.
    - change (inject_Z _) with (size V (adj G v)). apply Qle_bool_iff. rewrite count_filter_map.
      eapply Qle_trans; [exact Hmany|]. pose proof Hshrinks as (HV0 & HV & Hincl & Hadj).
      rewrite (size_part V0 V K) by easy. pointwise V0 as u Hu. unfold inter.
      destruct (has_spec V u) as [HuV|_]; [|by_cases]. destruct (K u) eqn:HuK; [|by_cases].
      rewrite (Hadj v Hv u HuV), (proj2 (Qle_bool_iff _ _)); [easy| |auto].
      specialize (Hclose u HuV HuK). pose proof (degree_falls G0 V0 G V u Hshrinks HuV).
      assert (size V (adj G v) <= degree G V u + flaws G V (adj G v) u)
        by (pointwise V as w Hw; by_cases).
      fold (size V0 (adj G0 u)). unfold degree in *. lra.
  Qed.

  Definition usual_limit G V v := Qfloor (degree G V v / (1 + delta p)).

  (** The finder may let [v] sleep longer than usual, while it is above its ceiling. *)
  Definition fair_limit G V v limit :=
    limit = usual_limit G V v \/ limit = Z.min (usual_limit G V v) (ceiling p G V v).

  Lemma examine_spec G V failures v : In v V ->
    match examine p screen_above G V failures v with
    | Report core => core = cleaned_at G V v /\ core <> []
    | Dismiss limit => fair_limit G V v limit /\
                       beta p * degree G V v < size V (inter (adj G v) (has failures))
    | Reject limit => fair_limit G V v limit /\ (NoDup V -> cleaned_at G V v = [])
    end.
  Proof.
    intros Hv. pose proof (fun HV => below_ceiling G V G V v (shrinks_refl G V HV) Hv) as Hceiling.
    unfold examine, fair_limit, usual_limit. fold (cleaned_at G V v).
    destruct (degree G V v <=? inject_Z (Z.of_N screen_above));
      [now destruct (cleaned_at G V v); auto|].
    destruct (leb_spec (size V (inter (adj G v) (has failures))) (beta p * degree G V v));
      cbn [negb]; [|auto].
    destruct (leb_spec (degree G V v) (inject_Z (ceiling p G V v))) as [_|Habove];
      destruct (cleaned_at G V v); cbn [negb]; auto; [easy|].
    split; [auto|]. intros HV. destruct (Qlt_not_le _ _ Habove). now apply Hceiling.
  Qed.

  Lemma search_reports_clean G V K stack : forall wake failures,
    fst (search p screen_above G V stack wake failures) = Some K ->
    exists v, In v V /\ K = cleaned_at G V v /\ K <> [].
  Proof.
    induction stack as [|v below IH]; intros wake failures; cbn [search]; [easy|].
    destruct (has_spec V v) as [Hv|_]; [|apply IH]. pose proof (examine_spec G V failures v Hv).
    destruct (examine _ _ _ _ _ _); [|apply IH..]. intros [= <-]. now exists v.
  Qed.
End Screens.

Theorem good_enough_proof : good_enough_statement.
Proof.
  intros p screen_above G V s K Hvalid (v & Hv & -> & HK)%search_reports_clean.
  split; [now exists v|]. split; [now apply clean_nonempty|].
  apply cleaned_is_good; [apply Hvalid|now exists v].
Qed.
