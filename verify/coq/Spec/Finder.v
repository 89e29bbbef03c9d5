(** The default finder without screening (algorithm/finder/search.py and
    algorithm/finder/practical_schedule.py). *)

From Coq Require Export Qround.
From AtomPivot Require Export Spec.Steps.

(** A stack of due vertices, top first. Any other sleeps until its degree is down to [wake_at]. *)
Record schedule := { due : list vertex; wake_at : vertex -> Z }.

Definition already_due : Z := -1.

Definition new_schedule (V : list vertex) := {| due := V; wake_at := fun _ => already_due |}.

Section Finder.
  Variables (alpha beta delta : Q) (G : graph) (V : list vertex).

  (** Work through the stack until Clean succeeds, or nothing is due. *)
  Fixpoint search (stack : list vertex) (wake : vertex -> Z) : option (list vertex) * schedule :=
    match stack with
    | [] => (None, {| due := []; wake_at := wake |})
    | v :: below =>
        if has V v then
          match clean G V alpha beta (adj G v) with
          | [] =>
              let limit := Qfloor (degree G V v / (1 + delta)) in
              search below (fun u => if (u =? v)%N then limit else wake u)
          | core => (Some core, {| due := stack; wake_at := wake |})
          end
        else search below wake
    end.

  Definition find_atom (s : schedule) := search (due s) (wake_at s).

  (** After a deletion, with [V] what remains. The Python looks only at the vertices that lost a
      neighbour; no other can wake, as a vertex falls asleep above its limit. *)
  Definition record_hits (s : schedule) : schedule :=
    let woken := filter (fun v => degree G V v <=? inject_Z (wake_at s v)) V in
    {| due := rev woken ++ due s;
       wake_at := fun v => if has woken v then already_due else wake_at s v |}.
End Finder.
