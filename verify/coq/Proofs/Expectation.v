(** Expectations and outcomes of the distributions that the model builds. *)

From AtomPivot Require Export Proofs.Sums.

Section Expectation.
  Context {A B : Type}.
  Implicit Types (d : dist A) (f g : A -> Q).

  Lemma expect_le d f g :
    is_distribution d -> (forall a, In a (outcomes d) -> f a <= g a) -> expect d f <= expect d g.
  Proof.
    intros [Hd _] H. pointwise d as o Ho.
    specialize (Hd o Ho). specialize (H _ (in_map snd _ _ Ho)). nra.
  Qed.

  Lemma expect_ext d f g : (forall a, In a (outcomes d) -> f a == g a) -> expect d f == expect d g.
  Proof. intros H. pointwise d as o Ho. now rewrite (H _ (in_map snd _ _ Ho)). Qed.

  Lemma expect_const d c : is_distribution d -> expect d (fun _ => c) == c.
  Proof.
    intros [_ H]. transitivity (c * sum d fst); [|rewrite H; lra]. pointwise d as o Ho. lra.
  Qed.

  Lemma expect_shift d c f : is_distribution d -> expect d (fun a => c + f a) == c + expect d f.
  Proof. intros H. rewrite <- (expect_const d c H) at 1. pointwise d as o Ho. lra. Qed.

  Lemma expect_sum d (l : list B) h :
    expect d (fun a => sum l (h a)) == sum l (fun b => expect d (fun a => h a b)).
  Proof. unfold expect. rewrite sum_swap. pointwise d as o Ho. now rewrite sum_scale. Qed.

  Lemma expect_certain a f : expect (certain a) f == f a.
  Proof. unfold expect. simpl. lra. Qed.

  Lemma expect_uniform l f : expect (uniform l) f == / count l * sum l f.
  Proof. unfold expect, uniform. now rewrite sum_map, <- sum_scale. Qed.

  Lemma expect_image (h : B -> A) (d : dist B) f :
    expect (image h d) f == expect d (fun b => f (h b)).
  Proof. unfold expect, image. now rewrite sum_map. Qed.

  Lemma expect_bind (d : dist B) (next : B -> dist A) f :
    expect (bind d next) f == expect d (fun b => expect (next b) f).
  Proof.
    unfold expect, bind. rewrite flat_map_concat_map, sum_concat, sum_map.
    pointwise d as o Ho. rewrite sum_map. pointwise (next (snd o)) as o' Ho'. simpl. lra.
  Qed.

  Lemma outcomes_image (h : B -> A) (d : dist B) : outcomes (image h d) = map h (outcomes d).
  Proof. unfold outcomes, image. now rewrite !map_map. Qed.

  Lemma outcomes_uniform (l : list A) : outcomes (uniform l) = l.
  Proof. unfold outcomes, uniform. rewrite map_map. apply map_id. Qed.

  Lemma outcomes_bind (d : dist B) (next : B -> dist A) a :
    In a (outcomes (bind d next)) -> exists b, In b (outcomes d) /\ In a (outcomes (next b)).
  Proof.
    intros (x & <- & (o & Ho & (o' & <- & Ho')%in_map_iff)%in_flat_map)%in_map_iff.
    exists (snd o). split; [now apply in_map|exact (in_map snd _ _ Ho')].
  Qed.

  Lemma image_id d : image (fun a => a) d = d.
  Proof. induction d as [|[] d IH]; simpl; congruence. Qed.

  Lemma total_as_expect d : sum d fst == expect d (fun _ => 1).
  Proof. pointwise d as o Ho. lra. Qed.

  Lemma certain_distribution (a : A) : is_distribution (certain a).
  Proof. split; [intros o [<-|[]]|]; simpl; lra. Qed.

  Lemma uniform_distribution (l : list A) : l <> [] -> is_distribution (uniform l).
  Proof.
    intros Hl%count_positive. split.
    - intros o (a & <- & _)%in_map_iff. apply Qinv_le_0_compat. lra.
    - rewrite total_as_expect, expect_uniform, sum_const. field. lra.
  Qed.

  Lemma image_distribution (h : B -> A) (d : dist B) :
    is_distribution (image h d) <-> is_distribution d.
  Proof.
    unfold is_distribution, image. now rewrite sum_map, <- !Forall_forall, Forall_map.
  Qed.

  Lemma bind_distribution (d : dist B) (next : B -> dist A) :
    is_distribution d -> (forall b, In b (outcomes d) -> is_distribution (next b)) ->
    is_distribution (bind d next).
  Proof.
    intros [Hd Htotal] Hnext. split.
    - intros x (o & Ho & (o' & <- & Ho')%in_map_iff)%in_flat_map.
      apply Qmult_le_0_compat; [auto|]. now apply (Hnext _ (in_map snd _ _ Ho)).
    - rewrite total_as_expect, expect_bind, <- Htotal. pointwise d as o Ho.
      rewrite expect_const; [lra|]. apply (Hnext _ (in_map snd _ _ Ho)).
  Qed.
End Expectation.

Lemma expect_coin p f : expect (coin p) f == p * f true + (1 - p) * f false.
Proof.
  unfold coin, expect. destruct (Qeq_bool p 0) eqn:E; simpl; [|lra].
  apply Qeq_bool_iff in E. rewrite E. lra.
Qed.

Lemma coin_distribution p : 0 <= p <= 1 -> is_distribution (coin p).
Proof.
  intros Hp. unfold coin. destruct (Qeq_bool p 0); [apply certain_distribution|].
  split; [intros o [<-|[<-|[]]]|]; simpl; lra.
Qed.
