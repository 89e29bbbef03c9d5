(** The parameters and the algorithm's formulas (algorithm/formulas.py).
    [Qred] only puts a fraction in lowest terms. *)

From AtomPivot Require Export Spec.Distribution.

(** The algorithm reads δ, α, β and the margin. ε and γ only say what the finder promises. *)
Record parameters := { epsilon : Q; delta : Q; gamma : Q; alpha : Q; beta : Q; margin : Q }.

Definition least_alpha (eps delta gamma : Q) : Q :=
  (2 * eps + 2 * delta) / ((1 - eps) * (1 - 2 * gamma)).

Definition least_beta (eps delta gamma : Q) : Q :=
  (2 * eps / (1 - eps) + delta) / ((1 + delta) * (1 - 2 * gamma)).

Definition clean_goodness (alpha beta : Q) : Q := (alpha + beta) / (1 - beta).

Definition epsilon_prime (p : parameters) : Q := Qred (clean_goodness (alpha p) (beta p)).

(** The parameters that the reference accepts. *)
Definition valid (p : parameters) :=
  0 < epsilon p < 1#2 /\ 0 < delta p < 1#2 /\ 0 < gamma p < 1#2 /\ beta p < 1 /\ 0 <= margin p /\
  least_alpha (epsilon p) (delta p) (gamma p) <= alpha p /\
  least_beta (epsilon p) (delta p) (gamma p) <= beta p.

(** The paper's choice: the least α and β, and the margin 2ε′. *)
Definition from_epsilon (eps delta gamma : Q) : parameters :=
  let alpha := Qred (least_alpha eps delta gamma) in
  let beta := Qred (least_beta eps delta gamma) in
  Build_parameters eps delta gamma alpha beta (Qred (2 * clean_goodness alpha beta)).

(** The other way round: the largest ε that α and β allow. *)
Definition from_thresholds (delta gamma alpha beta margin : Q) : parameters :=
  let a := alpha * (1 - 2 * gamma) in
  let b := beta * (1 + delta) * (1 - 2 * gamma) - delta in
  let by_alpha := (a - 2 * delta) / (2 + a) in
  let by_beta := b / (2 + b) in
  let eps := Qred (if by_alpha <=? by_beta then by_alpha else by_beta) in
  Build_parameters eps delta gamma alpha beta margin.

Definition paper := from_epsilon (287#10000) (287#1000000) (287#1000000).
Definition sharp := from_epsilon (167#5000) (167#500000) (167#500000).
Definition wide := from_thresholds (1#2000) (1#2000) (7#40) (3#20) 0.

(** Expansion inserts a vertex if this is positive. *)
Definition expansion_surplus (alpha_v beta_v margin : Q) : Q :=
  beta_v - (1 - beta_v + alpha_v + margin).

Inductive inclusion := PaperRule | MajorityRule.

Definition inclusion_probability (rule : inclusion) (alpha_v beta_v : Q) : Q :=
  match rule with
  | PaperRule => beta_v / (1 + alpha_v)
  | MajorityRule => if beta_v <=? 1#2 then 0 else beta_v / (1 + alpha_v)
  end.
