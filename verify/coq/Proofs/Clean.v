(** clean and good-enough: whatever the finder reports is ε′-good. *)

From AtomPivot Require Export Proofs.Sets.

Theorem clean_is_good_proof : clean_is_good_statement.
Proof.
  intros G V a b C Hb. unfold clean.
  set (close := fun u => flaws G V C u <=? a * size V C). set (kept := filter close (filter C V)).
  destruct (leb_spec ((1 - b) * size V C) (count kept)) as [Hmany|_]; [|easy].
  assert (Hkept : forall v, In v V -> has kept v = C v && close v).
  { intros v Hv. apply eq_true_iff_eq. unfold kept. rewrite has_In, !filter_In, andb_true_iff.
    tauto. }
  assert (Esize : count kept == size V (has kept)).
  { unfold kept at 1. pointwise V as v Hv. rewrite Hkept by easy. by_cases. }
  intros u Hu. rewrite Hkept by easy. intros [HuC Hclose%Qle_bool_iff]%andb_true_iff.
  assert (Hflaws : flaws G V (has kept) u <= flaws G V C u + size V C - size V (has kept)).
  { pointwise V as v Hv. rewrite Hkept by easy. by_cases. }
  assert (1 <= size V C) by (apply size_positive; now exists u).
  pose proof (size_nonneg V _ : 0 <= flaws G V (has kept) u).
  assert (E : clean_goodness a b * ((1 - b) * size V C) == (a + b) * size V C)
    by (unfold clean_goodness; field; lra).
  assert (Hgoodness : 0 <= clean_goodness a b).
  { apply Qle_shift_div_l; [lra|]. apply (Qmult_le_r _ _ (size V C)); lra. }
  rewrite Esize in Hmany. pose proof (Qmult_le_compat_r _ _ _ Hmany Hgoodness). lra.
Qed.

Lemma clean_members G V a b C : incl (clean G V a b C) V.
Proof. unfold clean. destruct (_ <=? _); [|easy]. now intros v [[Hv _]%filter_In _]%filter_In. Qed.

Lemma search_reports_clean a b d G V K stack : forall wake,
  fst (search a b d G V stack wake) = Some K ->
  K <> [] /\ exists v, In v V /\ K = clean G V a b (adj G v).
Proof.
  induction stack as [|v below IH]; intros wake; cbn [search]; [easy|].
  destruct (has_spec V v); [|apply IH]. destruct (clean G V a b (adj G v)) eqn:E; [apply IH|].
  intros [= <-]. split; [easy|]. now exists v.
Qed.

Theorem good_enough_proof : good_enough_statement.
Proof.
  intros p G V s K (_ & _ & _ & Hbeta) (HK & v & Hv & E)%search_reports_clean.
  split; [now exists v|]. split.
  - destruct K as [|u K]; [easy|]. exists u. rewrite has_In. split; [|now left].
    apply (clean_members G V (alpha p) (beta p) (adj G v)). rewrite <- E. now left.
  - intros u Hu HuK. unfold epsilon_prime. rewrite Qred_correct. subst K.
    now apply clean_is_good_proof.
Qed.
