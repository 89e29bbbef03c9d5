(** Finite sums and finite distributions, in exact rationals. *)

From Coq Require Export Bool List NArith ZArith QArith.
Export ListNotations.

Notation "x <=? y" := (Qle_bool x y) (at level 70) : Q_scope.
Notation "x <? y" := (negb (Qle_bool y x)) (at level 70) : Q_scope.

Fixpoint sum {A} (l : list A) (f : A -> Q) : Q :=
  match l with [] => 0 | a :: rest => f a + sum rest f end.

Definition count {A} (l : list A) : Q := inject_Z (Z.of_nat (length l)).

(** Outcomes with their probabilities. An outcome may be listed more than once. *)
Definition dist (A : Type) := list (Q * A).

Definition outcomes {A} (d : dist A) : list A := map snd d.

Definition is_distribution {A} (d : dist A) : Prop :=
  (forall o, In o d -> 0 <= fst o) /\ sum d fst == 1.

Definition expect {A} (d : dist A) (f : A -> Q) : Q := sum d (fun o => fst o * f (snd o)).

Definition certain {A} (a : A) : dist A := [(1, a)].

Definition uniform {A} (l : list A) : dist A := map (fun a => (/ count l, a)) l.

Definition coin (p : Q) : dist bool :=
  if Qeq_bool p 0 then certain false else [(p, true); (1 - p, false)].

(** Draw from [d], and apply [f]. *)
Definition image {A B} (f : A -> B) (d : dist A) : dist B := map (fun o => (fst o, f (snd o))) d.

(** Draw [a] from [d], and then draw from [next a]. *)
Definition bind {A B} (d : dist A) (next : A -> dist B) : dist B :=
  flat_map (fun o => map (fun o' => (fst o * fst o', snd o')) (next (snd o))) d.
