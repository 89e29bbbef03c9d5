(** Every algorithm that the general theorems cover: any finder that keeps two promises, and any
    order of expansion. Both may depend on the whole history, and on coins of their own.

    The promises must be kept always, so a finder that may miss any cluster, however rarely, wants
    [nothing]. A step lists its outcomes in the model's order, which no expectation depends on. *)

From AtomPivot Require Export Spec.Loop.

(** [expands G V margin K K'] if inserting qualifying vertices, in some order, ends in [K']. *)
Inductive expands (G : graph) (V : list vertex) (margin : Q) : vertex_set -> vertex_set -> Prop :=
| expansion_ends K :
    (forall v, In v V -> qualifies G V margin K v = false) -> expands G V margin K K
| expansion_inserts K v K' :
    In v V -> qualifies G V margin K v = true -> expands G V margin (insert v K) K' ->
    expands G V margin K K'.

(** Clean[α, β] at any member of [T] keeps enough of [T] to succeed, with room for each degree to
    have been 1 + δ times as large. *)
Definition tight (G : graph) (V : list vertex) (alpha beta delta : Q) (T : vertex_set) :=
  forall v, In v V -> T v = true ->
  (1 - beta) * (1 + delta) * degree G V v <= size V (inter (adj G v) T) /\
  forall u, In u V -> T u = true ->
  flaws G V (adj G v) u + delta * (degree G V u + degree G V v) <= alpha * degree G V v.

Definition kind := parameters -> graph -> list vertex -> vertex_set -> Prop.

(** What a finder may report. *)
Definition good_cores : kind := fun p G V => good G V (epsilon_prime p).
Definition cleaned_cores : kind :=
  fun p G V K => exists v, In v V /\ K = has (clean G V (alpha p) (beta p) (adj G v)).

(** What it must not miss, from the strongest promise to the weakest. *)
Definition tight_sets : kind := fun p G V => tight G V (alpha p) (beta p) (delta p).
Definition mostly_good_clusters : kind := fun p G V => mostly_good G V (epsilon p).
Definition very_good_clusters : kind := fun p G V => good_on_average G V (epsilon p * epsilon p).
Definition nothing : kind := fun _ _ _ _ => False.

(** The two promises: an atom is one of [cores], and a pivot is taken only if no set is [wanted]. *)
Inductive legal_step (p : parameters) (cores wanted : kind) (rule : inclusion) G V
  : dist vertex_set -> Prop :=
| legal_atom K K' :
    nonempty V K -> cores p G V K -> expands G V (margin p) K K' ->
    legal_step p cores wanted rule G V (include G V rule K')
| legal_pivot :
    (forall C, nonempty V C -> ~ wanted p G V C) ->
    legal_step p cores wanted rule G V (pivot_step G V).

(** [runs allowed V d] if [d] is the output of a process on [V] that takes only allowed steps.
    After each draw [a] it goes on by any such process [rest a], so it may remember everything. *)
Inductive runs (allowed : list vertex -> dist vertex_set -> Prop)
  : list vertex -> dist clustering -> Prop :=
| run_ends : runs allowed [] (certain [])
| run_steps V A (draw : dist A) (cluster : A -> vertex_set) rest :
    V <> [] -> allowed V (image cluster draw) ->
    (forall a, In a (outcomes draw) -> runs allowed (without V (cluster a)) (rest a)) ->
    runs allowed V (bind draw (fun a => take V (cluster a) (rest a)))
| run_mixes V A (draw : dist A) rest :
    is_distribution draw -> (forall a, In a (outcomes draw) -> runs allowed V (rest a)) ->
    runs allowed V (bind draw rest).

(** Every such algorithm is an [r]-approximation. *)
Definition every_run_approximates (r : Q) (p : parameters) (cores wanted : kind) :=
  forall rule G V d, NoDup V -> runs (legal_step p cores wanted rule G) V d -> approximates r G V d.
