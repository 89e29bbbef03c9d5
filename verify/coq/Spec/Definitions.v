(** Graphs, cost and goodness (Section 2; algorithm/definitions.py).

    A graph never changes. A list [V] without repeats holds the vertices that remain, and
    every set is read inside [V]. *)

From Coq Require Export Permutation.
From AtomPivot Require Export Spec.Distribution.

Definition vertex := N.

(** [G u v], for u < v, says whether uv is an edge. So each function is a simple graph. *)
Definition graph := vertex -> vertex -> bool.

Definition vertex_set := vertex -> bool.

(** The paper's N(u), which includes u. *)
Definition adj (G : graph) (u : vertex) : vertex_set :=
  fun v => match (u ?= v)%N with Eq => true | Lt => G u v | Gt => G v u end.

Definition has (l : list vertex) : vertex_set := fun v => existsb (N.eqb v) l.
Definition insert (v : vertex) (A : vertex_set) : vertex_set := fun u => (u =? v)%N || A u.
Definition inter (A B : vertex_set) : vertex_set := fun v => A v && B v.
Definition minus (A B : vertex_set) : vertex_set := fun v => A v && negb (B v).

Definition without (V : list vertex) (A : vertex_set) := filter (fun v => negb (A v)) V.
Definition size (V : list vertex) (A : vertex_set) : Q := count (filter A V).
Definition nonempty (V : list vertex) (A : vertex_set) := exists v, In v V /\ A v = true.
Definition subset (V : list vertex) (A B : vertex_set) :=
  forall v, In v V -> A v = true -> B v = true.

(** The number of unordered pairs in a symmetric, irreflexive relation. *)
Definition pairs (V : list vertex) (R : vertex -> vertex -> bool) : Q :=
  (1#2) * sum V (fun u => size V (R u)).

Definition clustering := list (list vertex).

Definition is_partition (V : list vertex) (P : clustering) :=
  Permutation (concat P) V /\ ~ In [] P.

Definition together (P : clustering) (u v : vertex) := existsb (fun C => has C u && has C v) P.

Section Graph.
  Variables (G : graph) (V : list vertex).

  (** The edges between clusters plus the non-adjacent pairs inside them. *)
  Definition cost (P : clustering) : Q := pairs V (fun u v => xorb (adj G u v) (together P u v)).

  Definition degree (v : vertex) : Q := size V (adj G v).

  (** |N(u) △ C| *)
  Definition flaws (C : vertex_set) (u : vertex) : Q := size V (fun v => xorb (adj G u v) (C v)).

  Definition good (eps : Q) (C : vertex_set) :=
    forall u, In u V -> C u = true -> flaws C u <= eps * size V C.

  Definition good_on_average (eps : Q) (C : vertex_set) :=
    sum (filter C V) (flaws C) <= eps * (size V C * size V C).

  (** At most ε|C| members have more than ε|C| flaws. *)
  Definition mostly_good (eps : Q) (C : vertex_set) :=
    size V (fun u => C u && (eps * size V C <? flaws C u)) <= eps * size V C.
End Graph.
