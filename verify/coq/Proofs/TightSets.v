(** Clean succeeds at each member of a tight set, from the moment that every member's degree is
    within 1 + δ of its present one. *)

From AtomPivot Require Export Proofs.Sets.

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

(** * Tight sets *)

Lemma tight_weaken G V a b a' b' d T :
  0 <= d -> a <= a' -> b <= b' -> tight G V a b d T -> tight G V a' b' d T.
Proof.
  intros Hd Ha Hb Htight v Hv HvT. destruct (Htight v Hv HvT) as [Hmost Hclose].
  pose proof (degree_positive G V v Hv). split.
  - assert (0 <= (b' - b) * (1 + d) * degree G V v) by (repeat apply Qmult_le_0_compat; lra). lra.
  - intros u Hu HuT. specialize (Hclose u Hu HuT).
    assert (0 <= (a' - a) * degree G V v) by (apply Qmult_le_0_compat; lra). lra.
Qed.

(** ([G0], [V0]) is the earlier moment, and [v] the member at which Clean runs. *)
Section Earlier.
  Variables (G0 : graph) (V0 : list vertex) (G : graph) (V : list vertex).
  Variables (a b d : Q) (T : vertex_set) (v : vertex).
  Hypotheses (Ha : 0 <= a) (Hb : b <= 1).
  Hypotheses (Hshrinks : shrinks G0 V0 G V) (Htight : tight G V a b d T).
  Hypothesis Hnear : forall u, In u V -> T u = true -> degree G0 V0 u < (1 + d) * degree G V u.
  Hypotheses (Hv : In v V) (HvT : T v = true).

  Lemma members_were_close u :
    In u V -> T u = true -> flaws G0 V0 (adj G0 v) u <= a * degree G0 V0 v.
  Proof.
    intros Hu HuT.
    assert (flaws G0 V0 (adj G0 v) u
            <= flaws G V (adj G v) u
               + (degree G0 V0 u - degree G V u) + (degree G0 V0 v - degree G V v)).
    { destruct Hshrinks as (HV0 & HV & Hincl & Hadj). unfold flaws, degree.
      rewrite !(size_part V0 V) by easy. pointwise V0 as w Hw. unfold inter.
      destruct (has_spec V w) as [HwV|_];
        [pose proof (Hadj u Hu w HwV); pose proof (Hadj v Hv w HwV)|];
        by_cases. }
    pose proof (proj2 (Htight v Hv HvT) u Hu HuT).
    pose proof (Hnear u Hu HuT). pose proof (Hnear v Hv HvT).
    pose proof (Qmult_le_compat_r _ _ _ (degree_falls G0 V0 G V v Hshrinks Hv) Ha). lra.
  Qed.

  Lemma members_were_most A :
    subset V T A -> (1 - b) * degree G0 V0 v <= size V0 (inter (adj G0 v) A).
  Proof.
    intros HA. pose proof (proj1 (Htight v Hv HvT)). pose proof (Hnear v Hv HvT).
    assert (0 <= (1 - b) * ((1 + d) * degree G V v - degree G0 V0 v))
      by (apply Qmult_le_0_compat; lra).
    apply Qle_trans with (size V (inter (adj G v) T)); [lra|].
    destruct Hshrinks as (HV0 & HV & Hincl & Hadj). rewrite (size_part V0 V) by easy.
    pointwise V0 as w Hw. unfold inter.
    destruct (has_spec V w) as [HwV|_]; [pose proof (Hadj v Hv w HwV); pose proof (HA w HwV)|];
      by_cases.
  Qed.

  Lemma clean_succeeded : clean G0 V0 a b (adj G0 v) <> [].
  Proof.
    unfold clean. fold (degree G0 V0 v). set (close := fun u => _ <=? _).
    assert (Hclose : subset V T close)
      by (intros u Hu HuT; now apply Qle_bool_iff, members_were_close).
    rewrite (proj2 (Qle_bool_iff _ _)).
    - apply nonempty_filter. exists v. rewrite filter_In.
      repeat split; auto using adj_refl. now apply Hshrinks.
    - eapply Qle_trans; [apply (members_were_most close Hclose)|]. pointwise V0 as w Hw. by_cases.
  Qed.
End Earlier.
