(** The parameters and the algorithm's formulas (algorithm/formulas.py).
    [Qred] only puts a fraction in lowest terms. *)

From AtomPivot Require Export Spec.Distribution.

Record parameters := { epsilon : Q; delta : Q; gamma : Q }.

Definition paper := {| epsilon := 287#10000; delta := 287#1000000; gamma := 287#1000000 |}.
Definition sharp := {| epsilon := 334#10000; delta := 334#1000000; gamma := 334#1000000 |}.

Definition alpha (p : parameters) : Q :=
  Qred ((2 * epsilon p + 2 * delta p) / ((1 - epsilon p) * (1 - 2 * gamma p))).

Definition beta (p : parameters) : Q :=
  Qred ((2 * epsilon p / (1 - epsilon p) + delta p) / ((1 + delta p) * (1 - 2 * gamma p))).

Definition clean_goodness (alpha beta : Q) : Q := (alpha + beta) / (1 - beta).

Definition epsilon_prime (p : parameters) : Q := Qred (clean_goodness (alpha p) (beta p)).

(** The parameters that the reference accepts. *)
Definition valid (p : parameters) :=
  0 < epsilon p < 1#2 /\ 0 < delta p < 1#2 /\ 0 < gamma p < 1#2 /\ beta p < 1.

Definition expansion_margin (alpha_v beta_v eps' : Q) : Q :=
  beta_v - (1 - beta_v + alpha_v + 2 * eps').

Inductive inclusion := PaperRule | MajorityRule.

Definition inclusion_probability (rule : inclusion) (alpha_v beta_v : Q) : Q :=
  match rule with
  | PaperRule => beta_v / (1 + alpha_v)
  | MajorityRule => if beta_v <=? 1#2 then 0 else beta_v / (1 + alpha_v)
  end.
