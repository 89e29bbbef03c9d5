(** The final statements. Theorems.v proves each [name_statement] as the theorem [name].

    Running time is outside all of them, and so is the chance that the paper's Check errs. *)

From AtomPivot Require Export Spec.Analysis.

(** * The main theorem, with no hypothesis about the finder *)

Definition main_paper_statement : Prop :=
  forall screen_above rule G V, NoDup V ->
  approximates (2987#1000) G V (atom_pivot paper screen_above rule G V).

Definition main_sharp_statement : Prop :=
  forall screen_above rule G V, NoDup V ->
  approximates (373#125) G V (atom_pivot sharp screen_above rule G V).

Definition main_wide_statement : Prop :=
  forall screen_above rule G V, NoDup V ->
  approximates (1473#500) G V (atom_pivot wide screen_above rule G V).

(** It bites: on K34 less a perfect matching, one cluster costs 17. At [paper] the algorithm finds
    no atom and pays 48, and at [wide] it finds one. *)
Definition k34_statement : Prop :=
  let G : graph := fun u v => negb (u / 2 =? v / 2)%N in
  let V := map N.of_nat (seq 0 34) in
  (forall rule, expect (atom_pivot paper 256 rule G V) (cost G V) == 48) /\
  (forall rule, expect (atom_pivot wide 256 rule G V) (cost G V) == 17) /\
  is_partition V [V] /\ cost G V [V] == 17.

Definition plain_pivot_statement : Prop :=
  forall G V, NoDup V -> approximates 3 G V (pivot G V).

(** * Any finder that keeps the promises, and any order of expansion *)

Definition any_finder_tight_statement : Prop :=
  every_run_approximates (2987#1000) paper good_cores tight_sets /\
  every_run_approximates (373#125) sharp good_cores tight_sets /\
  every_run_approximates (1473#500) wide cleaned_cores tight_sets.

Definition any_finder_mostly_good_statement : Prop :=
  every_run_approximates (299#100) paper good_cores mostly_good_clusters /\
  every_run_approximates (2987#1000) sharp good_cores mostly_good_clusters.

Definition any_finder_very_good_statement : Prop :=
  every_run_approximates (29991#10000) paper good_cores very_good_clusters /\
  every_run_approximates (5997#2000) sharp good_cores very_good_clusters.

Definition any_finder_wide_statement : Prop :=
  every_run_approximates (2963#1000) wide cleaned_cores mostly_good_clusters /\
  every_run_approximates (1497#500) wide cleaned_cores very_good_clusters.

Definition any_finder_that_misses_statement : Prop :=
  forall p, In p [paper; sharp; wide] -> every_run_approximates 3 p cleaned_cores nothing.

(** The promises can be kept, in every strength: the default algorithm keeps them. *)
Definition default_is_legal_statement : Prop :=
  forall p screen_above rule G V cores wanted, valid p -> NoDup V ->
  In cores [cleaned_cores; good_cores] ->
  In wanted [tight_sets; mostly_good_clusters; very_good_clusters; nothing] ->
  runs (legal_step p cores wanted rule G) V (atom_pivot p screen_above rule G V).

Definition presets_are_valid_statement : Prop := valid paper /\ valid sharp /\ valid wide.

(** * Section 2 *)

(** So no statement that assumes [is_optimum] is empty. *)
Definition optimum_exists_statement : Prop := forall G, exists opt, is_optimum G opt.

(** For any random sequence of clusters, with expectations over the whole run. *)
Definition expected_step_statement : Prop :=
  forall G opt V r (d : dist clustering), is_optimum G opt -> NoDup V ->
  is_distribution d -> (forall P, In P (outcomes d) -> is_partition V P) ->
  (forall t, expect d (at_step t (step_cost G) V) <= r * expect d (at_step t (decrease opt) V)) ->
  expect d (cost G V) <= r * opt V.

(** The same, with each step's expectation taken given the history. *)
Definition expected_step_given_history_statement : Prop :=
  forall G opt V r d, is_optimum G opt -> NoDup V -> 0 <= r ->
  runs (fun W step => is_distribution step /\ (forall C, In C (outcomes step) -> nonempty W C) /\
                      step_within r G opt W step) V d ->
  approximates r G V d.

(** * Section 3: the pivot step *)

Definition pivot_without_mostly_good_clusters_statement : Prop :=
  forall G opt V P eps lambda, is_optimum G opt -> NoDup V -> optimal G V P ->
  (forall C, In C P -> ~ mostly_good G V eps (has C)) ->
  0 <= lambda <= 2 * eps ->
  lambda * lambda <= 3 * eps * ((eps - (1#2) * lambda) * (eps - (1#2) * lambda)) ->
  step_within (3 - 3 * lambda / (2 + 2 * lambda)) G opt V (pivot_step G V).

(** The hypothesis holds if no cluster of [P] is e-good-on-average. *)
Definition pivot_without_good_clusters_sharper_statement : Prop :=
  forall G opt V P e, is_optimum G opt -> NoDup V -> optimal G V P -> 0 <= e ->
  (forall C, In C P ->
     e * (size V (has C) * size V (has C)) <= sum (filter (has C) V) (flaws G V (has C))) ->
  step_within (3 - 18 * e / (13 + 12 * e)) G opt V (pivot_step G V).

(** * Section 4: the finder *)

Definition clean_is_good_statement : Prop :=
  forall G V a b C, b < 1 -> good G V (clean_goodness a b) (has (clean G V a b C)).

(** For every schedule [s], so in whatever order the vertices are examined. *)
Definition good_enough_statement : Prop :=
  forall p screen_above G V s K, valid p -> fst (find_atom p screen_above G V s) = Some K ->
  (exists v, In v V /\ K = clean G V (alpha p) (beta p) (adj G v)) /\
  nonempty V (has K) /\ good G V (epsilon_prime p) (has K).

Definition very_good_is_mostly_good_statement : Prop :=
  forall G V eps C, 0 < eps -> good_on_average G V (eps * eps) C -> mostly_good G V eps C.

(** ([G t], [V t]) is the graph at time t. The degree of v is below 1 + δ times its present one
    from the moment that v loses the first of its last ⌈δd(v)⌉ neighbours. *)
Definition hit_good_cluster_statement : Prop :=
  forall p (G : nat -> graph) (V : nat -> list vertex) now C, valid p -> NoDup (V now) ->
  (forall t, (t < now)%nat -> shrinks (G t) (V t) (G (S t)) (V (S t))) ->
  nonempty (V now) C ->
  mostly_good_clusters p (G now) (V now) C \/ very_good_clusters p (G now) (V now) C ->
  exists v, In v (V now) /\ C v = true /\
    forall t, (t <= now)%nat -> degree (G t) (V t) v < (1 + delta p) * degree (G now) (V now) v ->
    let room := 1 - 2 * gamma p in
    clean (G t) (V t) (alpha p * room) (beta p * room) (adj (G t) v) <> [].

Definition finder_misses_nothing_statement : Prop :=
  forall p screen_above G V s C, valid p -> reachable p screen_above G V s ->
  fst (find_atom p screen_above G V s) = None -> nonempty V C ->
  ~ tight_sets p G V C /\ ~ mostly_good_clusters p G V C /\ ~ very_good_clusters p G V C.

(** * Section 5: the atom step. [K] is the atom, and [K'] is what any expansion makes of it. *)

Definition K_in_opt_cluster_statement : Prop :=
  forall G opt V eps' K P, is_optimum G opt -> is_atom G V eps' K -> is_partition V P ->
  (exists C', In C' P /\ subset V K (has C')) \/ opt V < cost G V P.

Definition C_prime_minus_K_statement : Prop :=
  forall G V eps' K C', is_atom G V eps' K -> optimal_cluster_around G V K C' ->
  size V (minus (has C') K) <= 2 * eps' * size V K.

Definition atom_expansion_statement : Prop :=
  forall G V eps' K K' C', is_atom G V eps' K -> optimal_cluster_around G V K C' ->
  expands G V (2 * eps') K K' ->
  subset V K' (has C') /\ boundary G V K' <= eps' * (size V K' * size V K') /\
  forall v, In v V -> K' v = false -> 2 * beta_v G V K' v <= 1 + alpha_v G V K' v + 2 * eps'.

Definition C_minus_K_statement : Prop :=
  forall rule G V eps' K K', is_atom G V eps' K -> expands G V (2 * eps') K K' ->
  expect (include G V rule K') (fun C => size V (minus C K')) <= eps' * size V K'.

Definition atom_our_cost_statement : Prop :=
  forall rule G V eps' K K', is_atom G V eps' K -> expands G V (2 * eps') K K' ->
  expect (include G V rule K') (step_cost G V)
  <= missing_edges G V K' + size V K' * sum (without V K') (L_v G V rule eps' K').

Definition atom_opt_cost_statement : Prop :=
  forall rule G opt V eps' K K' C', is_optimum G opt -> is_atom G V eps' K ->
  optimal_cluster_around G V K C' -> expands G V (2 * eps') K K' ->
  opt_cost_bound G V rule (2 * eps') K' (has C') <= expect (include G V rule K') (decrease opt V).

Definition atom_opt_cost_sharper_statement : Prop :=
  forall rule G opt V eps' K K' C', is_optimum G opt -> is_atom G V eps' K ->
  optimal_cluster_around G V K C' -> expands G V (2 * eps') K K' ->
  opt_cost_bound G V rule (size V (minus (has C') K') / size V K') K' (has C')
  <= expect (include G V rule K') (decrease opt V).

Definition pivot_with_good_cluster_statement : Prop :=
  forall rule G opt V eps' K K', is_optimum G opt -> is_atom G V eps' K ->
  expands G V (2 * eps') K K' ->
  step_within (rho eps') G opt V (include G V rule K') /\
  (eps' <= 3#20 -> step_within (141#50) G opt V (include G V rule K')).

(** At margin 0, which the paper does not have. *)
Definition atom_step_wide_statement : Prop :=
  forall rule G opt V K K', is_optimum G opt -> NoDup V ->
  nonempty V K -> cleaned_cores wide G V K -> expands G V 0 K K' ->
  step_within (1473#500) G opt V (include G V rule K').
