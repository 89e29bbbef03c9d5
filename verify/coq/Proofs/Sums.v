(** Sums over a list, and the tactics on which all counting rests.

    [pointwise] reduces a comparison of linear combinations of sums to one of their terms.
    [by_cases] settles that by trying every value of its indicators. [by_table] does the same in one
    computation, which is much faster, if all else in the terms is a number. *)

From Coq Require Export Lia Lqa.
From AtomPivot Require Export Spec.Statements.

Definition ind (b : bool) : Q := if b then 1 else 0.

Lemma leb_spec x y : BoolSpec (x <= y) (y < x) (x <=? y).
Proof.
  destruct (x <=? y) eqn:E; constructor; [now apply Qle_bool_iff|].
  apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma square_nonneg x : 0 <= x * x.
Proof. nra. Qed.

Section Sums.
  Context {A : Type}.
  Implicit Types (l : list A) (f g : A -> Q).

  Lemma sum_le l f g : (forall a, In a l -> f a <= g a) -> sum l f <= sum l g.
  Proof.
    induction l as [|a l IH]; simpl; intros H; [lra|]. apply Qplus_le_compat; auto.
  Qed.

  Lemma sum_ext l f g : (forall a, In a l -> f a == g a) -> sum l f == sum l g.
  Proof. intros H. apply Qle_antisym; apply sum_le; intros a Ha; rewrite (H a Ha); lra. Qed.

  Lemma sum_positive l f : l <> [] -> (forall a, In a l -> 0 < f a) -> 0 < sum l f.
  Proof.
    induction l as [|a [|b l] IH]; [easy|..]; intros _ H; pose proof (H a (in_eq _ _)).
    - simpl. lra.
    - assert (0 < sum (b :: l) f) by (apply IH; [easy|auto using in_cons]). simpl in *. lra.
  Qed.

  Lemma sum_plus l f g : sum l (fun a => f a + g a) == sum l f + sum l g.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_scale l c f : sum l (fun a => c * f a) == c * sum l f.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_const l c : sum l (fun _ => c) == count l * c.
  Proof.
    unfold count. induction l as [|a l IH]; cbn [sum length]; [now rewrite Qmult_0_l|].
    rewrite Nat2Z.inj_succ, <- Z.add_1_r, inject_Z_plus, IH. ring.
  Qed.

  Lemma sum_app l l' f : sum (l ++ l') f == sum l f + sum l' f.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_filter l keep f : sum (filter keep l) f == sum l (fun a => ind (keep a) * f a).
  Proof. induction l as [|a l IH]; simpl; [lra|]. destruct (keep a); simpl; lra. Qed.

  Lemma sum_permutation l l' f : Permutation l l' -> sum l f == sum l' f.
  Proof. induction 1; simpl; lra. Qed.

  Lemma term_le_sum l f a : (forall b, 0 <= f b) -> In a l -> f a <= sum l f.
  Proof.
    intros Hf (before & after & ->)%in_split. rewrite sum_app. simpl.
    assert (H : forall l, 0 <= sum l f)
      by (induction l as [|b l]; simpl; [|specialize (Hf b)]; lra).
    pose proof (H before). pose proof (H after). lra.
  Qed.

  Lemma count_nonneg l : 0 <= count l.
  Proof. unfold count, Qle. simpl. lia. Qed.

  Lemma count_positive l : l <> [] -> 1 <= count l.
  Proof. destruct l; [easy|]. unfold count, Qle. simpl. lia. Qed.

  (** [x] is the sum of [f]: the rules by which [pointwise] finds [f]. *)
  Definition is_sum l (x : Q) f := x == sum l f.

  Lemma is_sum_sum l f : is_sum l (sum l f) f.
  Proof. now red. Qed.

  Lemma is_sum_zero l : is_sum l 0 (fun _ => 0).
  Proof. red. rewrite sum_const. lra. Qed.

  Lemma is_sum_count l : is_sum l (count l) (fun _ => 1).
  Proof. red. rewrite sum_const. lra. Qed.

  Lemma is_sum_filter l keep x f :
    is_sum (filter keep l) x f -> is_sum l x (fun a => ind (keep a) * f a).
  Proof. unfold is_sum. now rewrite sum_filter. Qed.

  Lemma is_sum_plus l x y f g :
    is_sum l x f -> is_sum l y g -> is_sum l (x + y) (fun a => f a + g a).
  Proof. unfold is_sum. rewrite sum_plus. lra. Qed.

  Lemma is_sum_minus l x y f g :
    is_sum l x f -> is_sum l y g -> is_sum l (x - y) (fun a => f a - g a).
  Proof. unfold is_sum. intros -> ->. induction l; simpl; lra. Qed.

  Lemma is_sum_scale l c x f : is_sum l x f -> is_sum l (c * x) (fun a => c * f a).
  Proof. unfold is_sum. now rewrite sum_scale; intros ->. Qed.

  Lemma pointwise_le l x y f g :
    is_sum l x f -> is_sum l y g -> (forall a, In a l -> f a <= g a) -> x <= y.
  Proof. unfold is_sum. intros -> ->. apply sum_le. Qed.

  Lemma pointwise_eq l x y f g :
    is_sum l x f -> is_sum l y g -> (forall a, In a l -> f a == g a) -> x == y.
  Proof. unfold is_sum. intros -> ->. apply sum_ext. Qed.
End Sums.

(** In a product, the sum must be the right factor. *)
Ltac find_term :=
  lazymatch goal with
  | |- is_sum _ (_ + _) _ => eapply is_sum_plus; find_term
  | |- is_sum _ (_ - _) _ => eapply is_sum_minus; find_term
  | |- is_sum _ (_ * _) _ => eapply is_sum_scale; find_term
  | |- is_sum _ 0 _ => apply is_sum_zero
  | |- is_sum _ (sum _ _) _ => first [apply is_sum_sum | eapply is_sum_filter; find_term]
  | |- is_sum _ (count _) _ => first [apply is_sum_count | eapply is_sum_filter; find_term]
  | |- is_sum ?l ?x ?f =>
      let x' := eval red in x in change (is_sum l x' f); find_term
  end.

Tactic Notation "pointwise" constr(l) "as" simple_intropattern(a) simple_intropattern(Ha) :=
  lazymatch goal with
  | |- _ == _ => eapply (pointwise_eq l)
  | |- _ <= _ => eapply (pointwise_le l)
  end; [find_term | find_term | intros a Ha; cbv beta].

Ltac on_atom act b :=
  lazymatch b with
  | true => fail
  | false => fail
  | negb ?x => on_atom act x
  | andb ?x ?y => first [on_atom act x | on_atom act y]
  | orb ?x ?y => first [on_atom act x | on_atom act y]
  | xorb ?x ?y => first [on_atom act x | on_atom act y]
  | (if ?c then ?x else ?y) => first [on_atom act c | on_atom act x | on_atom act y]
  | _ => act b
  end.

Ltac case_on_atom := on_atom ltac:(fun b => destruct b).

Ltac by_cases :=
  unfold inter, minus, insert in *;
  repeat match goal with
         | |- context [ind ?b] => case_on_atom b
         | |- context [if ?b then _ else _] => case_on_atom b
         end;
  cbn [ind andb orb negb xorb] in *;
  try solve [lra | exfalso; intuition congruence].

Definition both (f : bool -> bool) := f true && f false.

Lemma try_both f : both f = true -> forall b, f b = true.
Proof. now intros [Htrue Hfalse]%andb_true_iff []. Qed.

Lemma table_row (a b c goal : bool) :
  (a = true -> b = c) -> (if a && xorb b c then true else goal) = true -> goal = true.
Proof. destruct a, b, c; simpl; auto; intros H; now discriminate H. Qed.

Ltac name_atom := on_atom ltac:(fun b => tryif is_var b then fail else (generalize b; intro)).

(** It uses the hypotheses of the form [a = true -> b = c]. *)
Ltac by_table :=
  apply Qle_bool_imp_le;
  repeat match goal with
         | H : _ = true -> @eq bool _ _ |- _ => apply (table_row _ _ _ _ H); clear H
         end;
  unfold inter, minus, insert;
  repeat match goal with
         | |- context [ind ?b] => name_atom b
         | |- context [if ?b then _ else _] => name_atom b
         end;
  repeat match goal with b : bool |- _ => revert b; refine (try_both _ _) end;
  vm_compute; reflexivity.

Lemma sum_map {A B} (h : A -> B) l f : sum (map h l) f == sum l (fun a => f (h a)).
Proof. induction l; simpl; lra. Qed.

Lemma sum_concat {A} (ls : list (list A)) f : sum (concat ls) f == sum ls (fun l => sum l f).
Proof. induction ls; simpl; [|rewrite sum_app]; lra. Qed.

Lemma sum_swap {A B} (l : list A) (l' : list B) f :
  sum l (fun a => sum l' (f a)) == sum l' (fun b => sum l (fun a => f a b)).
Proof. induction l as [|a l IH]; simpl; [rewrite sum_const | rewrite sum_plus]; lra. Qed.

Lemma pairwise_le {A} (l : list A) x y f g (f2 g2 : A -> A -> Q) :
  is_sum l x f -> is_sum l y g ->
  (forall a, is_sum l (f a) (f2 a)) -> (forall a, is_sum l (g a) (g2 a)) ->
  (forall a b, In a l -> In b l -> f2 a b + f2 b a <= g2 a b + g2 b a) -> x <= y.
Proof.
  unfold is_sum. intros -> -> Hf Hg H.
  rewrite (sum_ext l f _ (fun a _ => Hf a)), (sum_ext l g _ (fun a _ => Hg a)).
  pose proof (sum_swap l l f2). pose proof (sum_swap l l g2).
  enough (sum l (fun a => sum l (f2 a)) + sum l (fun b => sum l (fun a => f2 a b))
          <= sum l (fun a => sum l (g2 a)) + sum l (fun b => sum l (fun a => g2 a b))) by lra.
  pointwise l as a Ha. pointwise l as b Hb. auto.
Qed.

(** Two double sums compare if they do on each pair, taken in both orders. *)
Tactic Notation "pairwise" constr(l) "as" ident(a) ident(b) ident(Ha) ident(Hb) :=
  eapply (pairwise_le l);
  [find_term | find_term | intro; cbv beta; find_term | intro; cbv beta; find_term
  | intros a b Ha Hb; cbv beta].
