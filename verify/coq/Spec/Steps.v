(** Clean and the two steps. A step is a distribution of the cluster that leaves. *)

From AtomPivot Require Export Spec.Definitions Spec.Formulas.

Section Steps.
  Variables (G : graph) (V : list vertex).

  (** Clean[α, β](C), as the list of its members (algorithm/cleaning.py). *)
  Definition clean (alpha beta : Q) (C : vertex_set) : list vertex :=
    let tolerance := alpha * size V C in
    let kept := filter (fun u => flaws G V C u <=? tolerance) (filter C V) in
    if (1 - beta) * size V C <=? count kept then kept else [].

  (** algorithm/pivot_step.py *)
  Definition pivot_step : dist vertex_set := image (adj G) (uniform V).

  (** algorithm/atom_step.py, from here on. *)
  Definition alpha_v (K : vertex_set) (v : vertex) : Q := size V (minus (adj G v) K) / size V K.
  Definition beta_v (K : vertex_set) (v : vertex) : Q := size V (inter (adj G v) K) / size V K.

  Definition qualifies (margin : Q) (K : vertex_set) (v : vertex) : bool :=
    if K v then false else 0 <? expansion_surplus (alpha_v K v) (beta_v K v) margin.

  (** Each round inserts the first vertex of [V] that qualifies. *)
  Fixpoint expand (rounds : nat) (margin : Q) (K : vertex_set) : vertex_set :=
    match rounds, find (qualifies margin K) V with
    | S rounds', Some v => expand rounds' margin (insert v K)
    | _, _ => K
    end.

  Definition p_v (rule : inclusion) (K : vertex_set) (v : vertex) : Q :=
    inclusion_probability rule (alpha_v K v) (beta_v K v).

  (** Each candidate v joins [K] independently, with probability [chance v]. *)
  Fixpoint toss (chance : vertex -> Q) (K : vertex_set) (candidates : list vertex) :=
    match candidates with
    | [] => certain K
    | v :: others =>
        let rest := toss chance K others in
        bind (coin (chance v)) (fun joins => if joins then image (insert v) rest else rest)
    end.

  Definition include (rule : inclusion) (K : vertex_set) : dist vertex_set :=
    toss (p_v rule K) K (without V K).

  Definition atom_step (rule : inclusion) (margin : Q) (core : vertex_set) : dist vertex_set :=
    include rule (expand (length V) margin core).
End Steps.
