(** clean: what Clean keeps is near the set that it was given, and so is good. *)

From AtomPivot Require Export Proofs.Sets.

Lemma clean_facts G V a b S : let K := has (clean G V a b S) in nonempty V K ->
  subset V K S /\ (1 - b) * size V S <= size V K /\
  forall u, In u V -> K u = true -> flaws G V S u <= a * size V S.
Proof.
  unfold clean. set (close := fun u => _ <=? _). set (kept := filter close (filter S V)).
  destruct (leb_spec ((1 - b) * size V S) (count kept)) as [Hmany|_]; [intros _|now intros [v []]].
  assert (Hkept : forall v, In v V -> has kept v = S v && close v).
  { intros v Hv. apply eq_true_iff_eq. unfold kept. rewrite has_In, !filter_In, andb_true_iff.
    tauto. }
  repeat split.
  - intros u Hu. rewrite Hkept by easy. now intros [H _]%andb_true_iff.
  - eapply Qle_trans; [exact Hmany|]. unfold kept at 1. pointwise V as v Hv.
    rewrite Hkept by easy. by_cases.
  - intros u Hu. rewrite Hkept by easy. now intros [_ H%Qle_bool_iff]%andb_true_iff.
Qed.

Theorem clean_is_good_proof : clean_is_good_statement.
Proof.
  intros G V a b C Hb u Hu HuK.
  destruct (clean_facts G V a b C) as (Hsub & Hmany & Hclose); [now exists u|].
  set (K := has (clean G V a b C)) in *. specialize (Hclose u Hu HuK).
  assert (Hflaws : flaws G V K u <= flaws G V C u + size V C - size V K).
  { pointwise V as v Hv. specialize (Hsub v Hv). by_cases. }
  assert (1 <= size V C) by (apply size_positive; exists u; auto).
  pose proof (size_nonneg V _ : 0 <= flaws G V K u).
  assert (E : clean_goodness a b * ((1 - b) * size V C) == (a + b) * size V C)
    by (unfold clean_goodness; field; lra).
  assert (Hgoodness : 0 <= clean_goodness a b).
  { apply Qle_shift_div_l; [lra|]. apply (Qmult_le_r _ _ (size V C)); lra. }
  pose proof (Qmult_le_compat_r _ _ _ Hmany Hgoodness). lra.
Qed.

Lemma clean_nonempty G V a b C : clean G V a b C <> [] -> nonempty V (has (clean G V a b C)).
Proof.
  unfold clean. destruct (_ <=? _); [|easy]. intros (v & Hv)%nonempty_filter. exists v.
  rewrite has_In, filter_In. split; [|easy]. now destruct Hv as [[Hv _]%filter_In _].
Qed.

Lemma good_weaken G V e e' K : e <= e' -> good G V e K -> good G V e' K.
Proof.
  intros He Hgood u Hu HuK. eapply Qle_trans; [now apply Hgood|].
  apply Qmult_le_compat_r; [easy|apply size_nonneg].
Qed.

Lemma cleaned_is_good p G V K : beta p < 1 -> cleaned_cores p G V K -> good_cores p G V K.
Proof.
  intros Hb (v & _ & ->). eapply good_weaken; [|now apply clean_is_good_proof].
  unfold epsilon_prime. rewrite Qred_correct. apply Qle_refl.
Qed.
