(** Running the model on an edge list, to compare it with the Python. No theorem uses this file. *)

From Coq Require Import FMapPositive.
From AtomPivot Require Export Spec.Loop.

(** Edges may be in either direction and may repeat; loops are ignored. *)
Definition graph_of_edges (edges : list (N * N)) : graph :=
  let row u rows := match PositiveMap.find (N.succ_pos u) rows with
                    | Some found => found
                    | None => PositiveMap.empty unit
                    end in
  let link u v rows :=
    PositiveMap.add (N.succ_pos u) (PositiveMap.add (N.succ_pos v) tt (row u rows)) rows in
  let rows :=
    fold_right (fun '(u, v) rows => link u v (link v u rows)) (PositiveMap.empty _) edges in
  fun u v => PositiveMap.mem (N.succ_pos v) (row u rows).

(** The clusters in the order of their first members. *)
Definition in_order (V : list vertex) (P : clustering) : clustering :=
  flat_map (fun v => filter (fun C => has (firstn 1 C) v) P) V.

Fixpoint add_outcome (p : Q) (P : clustering) (d : dist clustering) : dist clustering :=
  match d with
  | [] => [(Qred p, P)]
  | (p', P') :: rest =>
      if list_eq_dec (list_eq_dec N.eq_dec) P P' then (Qred (p + p'), P') :: rest
      else (p', P') :: add_outcome p P rest
  end.

(** Each clustering of 0, 1, …, n − 1 that atom-pivot can return, once, as
    (numerator, denominator, clusters). The probability is in lowest terms. *)
Definition evaluate (p : parameters) (screen_above : N) (rule : inclusion) (n : N)
  (edges : list (N * N)) : list (N * N * list (list N)) :=
  let V := map N.of_nat (seq 0 (N.to_nat n)) in
  let d := atom_pivot p screen_above rule (graph_of_edges edges) V in
  let merged := fold_left (fun merged '(q, P) => add_outcome q (in_order V P) merged) d [] in
  map (fun '(q, P) => (Z.to_N (Qnum q), Npos (Qden q), P)) merged.

(** The finder's round before each deletion: the vertices that it screened or cleaned, and its core
    or []. The pair (u, v) deletes an edge, and (v, v) a vertex. *)
Fixpoint rounds p screen_above (G : graph) V (s : schedule) (deletions : list (N * N)) :=
  match deletions with
  | [] => []
  | (u, v) :: later =>
      let (found, s') := find_atom p screen_above G V s in
      let unseen := if found then tl (due s') else [] in
      let examined := filter (has V) (firstn (length (due s) - length unseen) (due s)) in
      let V' := if (u =? v)%N then without V (has [v]) else V in
      let G' : graph := fun a b => G a b && negb (has [u; v] a && has [u; v] b) in
      (examined, match found with Some core => core | None => [] end)
      :: rounds p screen_above G' V' (record_hits G' V' s') later
  end.

Definition play (p : parameters) (screen_above : N) (n : N) (edges deletions : list (N * N)) :=
  let V := map N.of_nat (seq 0 (N.to_nat n)) in
  rounds p screen_above (graph_of_edges edges) V (new_schedule V) deletions.
