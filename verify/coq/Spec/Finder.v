(** The default finder (practical/default_finder.py and practical/screens.py). It has no coins. *)

From Coq Require Export Qround.
From AtomPivot Require Export Spec.Steps.

(** A stack of due vertices, top first. Any other sleeps until its degree is down to [wake_at].
    [failed] holds the vertices at which Clean is known to fail, since the latest deletion. *)
Record schedule := { due : list vertex; wake_at : vertex -> Z; failed : list vertex }.

Definition already_due : Z := -1.

Definition new_schedule (V : list vertex) :=
  {| due := V; wake_at := fun _ => already_due; failed := [] |}.

(** The greatest of 1, …, n that passes [test], or else 0. *)
Fixpoint greatest (test : Q -> bool) (n : nat) : Z :=
  match n with
  | O => 0%Z
  | S n' => if test (inject_Z (Z.of_nat n)) then Z.of_nat n else greatest test n'
  end.

(** A vertex that is dismissed or rejected falls asleep. Only a rejected one has failed. *)
Inductive finding := Report (core : list vertex) | Dismiss (limit : Z) | Reject (limit : Z).

Section Finder.
  Variables (p : parameters) (screen_above : N) (G : graph) (V : list vertex).

  (** The greatest d ≤ d(v) such that (1 − β)d members of N(v) have degree at least (1 − α)d. *)
  Definition ceiling (v : vertex) : Z :=
    let degrees := map (degree G V) (filter (adj G v) V) in
    greatest (fun d => (1 - beta p) * d <=? count (filter (Qle_bool ((1 - alpha p) * d)) degrees))
             (length degrees).

  (** The two screens, and then Clean, which [tt] keeps from being computed in vain. *)
  Definition examine (failures : list vertex) (v : vertex) : finding :=
    let d := degree G V v in
    let limit := Qfloor (d / (1 + delta p)) in
    let by_clean (_ : unit) :=
      match clean G V (alpha p) (beta p) (adj G v) with
      | [] => Reject limit
      | core => Report core
      end in
    if d <=? inject_Z (Z.of_N screen_above) then by_clean tt
    else if beta p * d <? size V (inter (adj G v) (has failures)) then Dismiss limit
    else let top := ceiling v in
         if inject_Z top <? d then Reject (Z.min limit top) else by_clean tt.

  (** Work through the stack until Clean succeeds, or nothing is due. *)
  Fixpoint search (stack : list vertex) (wake : vertex -> Z) (failures : list vertex)
    : option (list vertex) * schedule :=
    match stack with
    | [] => (None, Build_schedule [] wake failures)
    | v :: below =>
        let sleep limit := fun u => if (u =? v)%N then limit else wake u in
        if has V v then
          match examine failures v with
          | Report core => (Some core, Build_schedule stack wake failures)
          | Dismiss limit => search below (sleep limit) failures
          | Reject limit => search below (sleep limit) (v :: failures)
          end
        else search below wake failures
    end.

  Definition find_atom (s : schedule) := search (due s) (wake_at s) (failed s).

  (** After a deletion, with [V] what remains. The Python looks only at the vertices that lost a
      neighbour; no other can wake, as a vertex falls asleep above its limit. *)
  Definition record_hits (s : schedule) : schedule :=
    let woken := filter (fun v => degree G V v <=? inject_Z (wake_at s v)) V in
    {| due := rev woken ++ due s;
       wake_at := fun v => if has woken v then already_due else wake_at s v;
       failed := [] |}.
End Finder.
