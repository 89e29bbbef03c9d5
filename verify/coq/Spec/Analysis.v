(** The terms in which the lemmas are stated. The main theorems use nothing from this file. *)

From AtomPivot Require Export Spec.Strategies.

(** * Steps and the optimum *)

Definition optimal (G : graph) (V : list vertex) (P : clustering) :=
  is_partition V P /\ forall P', is_partition V P' -> cost G V P <= cost G V P'.

(** [opt V] is the optimal cost on [V], whichever vertices remain. *)
Definition is_optimum (G : graph) (opt : list vertex -> Q) :=
  forall V, NoDup V -> exists P, optimal G V P /\ opt V == cost G V P.

(** alg_t: the pairs that are violated when [C] leaves [V]. *)
Definition step_cost (G : graph) (V : list vertex) (C : vertex_set) : Q :=
  pairs V (fun u v => (C u || C v) && xorb (adj G u v) (C u && C v)).

(** opt_t: how far the optimum falls when [C] leaves [V]. *)
Definition decrease (opt : list vertex -> Q) (V : list vertex) (C : vertex_set) : Q :=
  opt V - opt (without V C).

(** E[alg_t] ≤ r·E[opt_t] *)
Definition step_within (r : Q) G opt V (step : dist vertex_set) :=
  expect step (step_cost G V) <= r * expect step (decrease opt V).

(** [f] at step [t] of the run that took the clusters of [P] in order; 0 once it has ended. *)
Fixpoint at_step (t : nat) (f : list vertex -> vertex_set -> Q) V (P : clustering) : Q :=
  match P, t with
  | [], _ => 0
  | C :: _, O => f V (has C)
  | C :: P', S t' => at_step t' f (without V (has C)) P'
  end.

(** * The finder under an adversary *)

(** Deleting vertices and edges turns ([G], [V]) into ([G'], [V']). *)
Definition shrinks (G : graph) (V : list vertex) (G' : graph) (V' : list vertex) :=
  NoDup V /\ NoDup V' /\ incl V' V /\ forall u, In u V' -> subset V' (adj G' u) (adj G u).

(** The default finder's states, after any questions and deletions. *)
Inductive reachable p (screen_above : N) : graph -> list vertex -> schedule -> Prop :=
| at_start G V : NoDup V -> reachable p screen_above G V (new_schedule V)
| after_question G V s :
    reachable p screen_above G V s ->
    reachable p screen_above G V (snd (find_atom p screen_above G V s))
| after_deletion G V s G' V' :
    reachable p screen_above G V s -> shrinks G V G' V' ->
    reachable p screen_above G' V' (record_hits G' V' s).

(** * Section 5 *)

Definition is_atom (G : graph) (V : list vertex) (eps' : Q) (K : vertex_set) :=
  NoDup V /\ 0 <= eps' < 1#6 /\ nonempty V K /\ good G V eps' K.

(** [C'] is a cluster of an optimal clustering, and holds [K]. *)
Definition optimal_cluster_around (G : graph) (V : list vertex) (K : vertex_set) C' :=
  exists P, optimal G V P /\ In C' P /\ subset V K (has C').

(** The edges that leave [K]. *)
Definition boundary (G : graph) (V : list vertex) (K : vertex_set) : Q :=
  sum (filter K V) (fun u => size V (minus (adj G u) K)).

(** |K⁻|, the non-adjacent pairs in [K]. *)
Definition missing_edges (G : graph) (V : list vertex) (K : vertex_set) : Q :=
  pairs V (fun u v => K u && K v && negb (adj G u v)).

Definition L_v G V rule (eps' : Q) (K : vertex_set) (v : vertex) : Q :=
  let p := p_v G V rule K v in
  p * (1 - beta_v G V K v + alpha_v G V K v + (1#2) * eps') + (1 - p) * beta_v G V K v.

(** The bound of atom-opt-cost, with [t] for 2ε′. *)
Definition opt_cost_bound G V rule (t : Q) (K C' : vertex_set) : Q :=
  missing_edges G V K
  + size V K * sum (without V C') (beta_v G V K)
  + size V K * sum (filter (minus C' K) V)
                   (fun v => 1 - beta_v G V K v + p_v G V rule K v * (alpha_v G V K v - t)).

Definition rho (eps' : Q) : Q :=
  2 + 7 * eps' * (1 + 2 * eps') / (2 * ((1 - 2 * eps') * (1 - 2 * eps'))).
