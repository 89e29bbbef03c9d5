(** Sets of vertices and their sizes. *)

From AtomPivot Require Export Proofs.Sums.

Lemma adj_refl G u : adj G u u = true.
Proof. unfold adj. now rewrite N.compare_refl. Qed.

Lemma adj_sym G u v : adj G u v = adj G v u.
Proof. unfold adj. rewrite (N.compare_antisym u v). now destruct (u ?= v)%N. Qed.

Lemma has_In l v : has l v = true <-> In v l.
Proof.
  unfold has. rewrite existsb_exists. split.
  - intros (u & Hu & E). apply N.eqb_eq in E. now subst.
  - exists v. now rewrite N.eqb_refl.
Qed.

Lemma has_spec l v : BoolSpec (In v l) (~ In v l) (has l v).
Proof. destruct (has l v) eqn:E; constructor; rewrite <- has_In; congruence. Qed.

Lemma has_filter V A v : In v V -> has (filter A V) v = A v.
Proof. intros Hv. apply eq_true_iff_eq. rewrite has_In, filter_In. tauto. Qed.

Lemma in_without V A v : In v (without V A) <-> In v V /\ A v = false.
Proof. unfold without. now rewrite filter_In, negb_true_iff. Qed.

Lemma incl_without V A : incl (without V A) V.
Proof. apply incl_filter. Qed.

Lemma NoDup_without V A : NoDup V -> NoDup (without V A).
Proof. apply NoDup_filter. Qed.

Lemma split_permutation V A : Permutation (filter A V ++ without V A) V.
Proof.
  induction V as [|v V IH]; simpl; [easy|]. destruct (A v); simpl.
  - now constructor.
  - symmetry. now apply Permutation_cons_app.
Qed.

Lemma nonempty_filter V A : nonempty V A <-> filter A V <> [].
Proof.
  split.
  - intros (v & Hv) E. apply filter_In in Hv. now rewrite E in Hv.
  - destruct (filter A V) as [|v l] eqn:E; [easy|].
    exists v. apply filter_In. rewrite E. now left.
Qed.

Lemma without_shorter V A : nonempty V A -> (length (without V A) < length V)%nat.
Proof.
  rewrite nonempty_filter, <- (Permutation_length (split_permutation V A)).
  destruct (filter A V) as [|v l]; [easy|]. intros _. induction l; simpl in *; lia.
Qed.

Lemma find_or_none (V : list vertex) A : nonempty V A \/ forall v, In v V -> A v = false.
Proof.
  destruct (find A V) as [v|] eqn:E.
  - left. exists v. now apply find_some.
  - right. now apply find_none.
Qed.

Lemma size_nonneg V A : 0 <= size V A.
Proof. apply count_nonneg. Qed.

Lemma size_positive V A : nonempty V A -> 1 <= size V A.
Proof. intros H. now apply count_positive, nonempty_filter. Qed.

Lemma positive_size V A : 0 < size V A -> nonempty V A.
Proof. rewrite nonempty_filter. unfold size. now intros H E; rewrite E in H. Qed.

Lemma subset_size V A B : subset V A B -> size V A <= size V B.
Proof. intros H. pointwise V as v Hv. specialize (H v Hv). by_cases. Qed.

Lemma degree_positive G V v : In v V -> 1 <= degree G V v.
Proof. intros Hv. apply size_positive. exists v. auto using adj_refl. Qed.

(** A sum over a part of [V], as one over [V]. *)
Lemma sum_part V W f :
  NoDup V -> NoDup W -> incl W V -> sum W f == sum (filter (has W) V) f.
Proof.
  intros HV HW Hincl. apply sum_permutation, NoDup_Permutation; auto using NoDup_filter.
  intros v. rewrite filter_In, has_In. split; [auto|tauto].
Qed.

Lemma size_part V W A :
  NoDup V -> NoDup W -> incl W V -> size W A == size V (inter (has W) A).
Proof.
  intros HV HW Hincl. transitivity (sum W (fun v => ind (A v))).
  - pointwise W as v Hv. lra.
  - rewrite (sum_part V W) by easy. pointwise V as v Hv. by_cases.
Qed.

Lemma sum_single V u f : NoDup V -> In u V -> sum V (fun v => ind (v =? u)%N * f v) == f u.
Proof.
  intros HV Hu. transitivity (sum [u] f); [|simpl; lra].
  rewrite (sum_part V [u]); [|easy|now repeat constructor|now intros v [<-|[]]].
  pointwise V as v Hv. simpl. by_cases.
Qed.

Lemma pairs_ext V R R' :
  (forall u v, In u V -> In v V -> R u v = R' u v) -> pairs V R == pairs V R'.
Proof. intros H. pointwise V as u Hu. pointwise V as v Hv. now rewrite H. Qed.

Lemma pairs_sum V R : pairs V R == sum V (fun u => sum V (fun v => (1#2) * ind (R u v))).
Proof. pointwise V as u Hu. pointwise V as v Hv. lra. Qed.
