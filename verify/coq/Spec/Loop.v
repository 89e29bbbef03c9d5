(** The algorithms, as distributions of clusterings (algorithm/loop.py).

    Clusters are listed in the order of their steps. With [V] = 0, 1, …, n − 1 the orders are
    the reference's. There is fuel for one step a vertex, and the theorems show that it lasts. *)

From AtomPivot Require Export Spec.Finder.

(** The cluster [C] leaves [V], and [rest] clusters what remains. *)
Definition take (V : list vertex) (C : vertex_set) (rest : dist clustering) : dist clustering :=
  image (cons (filter C V)) rest.

Section Loop.
  Variables (p : parameters) (screen_above : N) (rule : inclusion) (G : graph).

  Fixpoint loop (fuel : nat) (V : list vertex) (s : schedule) : dist clustering :=
    match fuel, V with
    | O, _ | _, [] => certain []
    | S fuel', _ =>
        let (found, s') := find_atom p screen_above G V s in
        let step := match found with
                    | Some core => atom_step G V rule (margin p) (has core)
                    | None => pivot_step G V
                    end in
        bind step (fun C => let V' := without V C in take V C (loop fuel' V' (record_hits G V' s')))
    end.

  Fixpoint pivot_loop (fuel : nat) (V : list vertex) : dist clustering :=
    match fuel, V with
    | O, _ | _, [] => certain []
    | S fuel', _ => bind (pivot_step G V) (fun C => take V C (pivot_loop fuel' (without V C)))
    end.
End Loop.

Definition atom_pivot (p : parameters) (screen_above : N) (rule : inclusion) G V :=
  loop p screen_above rule G (length V) V (new_schedule V).

Definition pivot (G : graph) (V : list vertex) := pivot_loop G (length V) V.

(** What a guarantee says: [d] is a distribution of partitions of [V], and its expected cost is
    at most [r] times the cost of any partition. *)
Definition approximates (r : Q) (G : graph) (V : list vertex) (d : dist clustering) :=
  is_distribution d /\
  (forall P, In P (outcomes d) -> is_partition V P) /\
  (forall P, is_partition V P -> expect d (cost G V) <= r * cost G V P).
