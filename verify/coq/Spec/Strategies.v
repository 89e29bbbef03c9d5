(** Every algorithm that the general theorems cover: any finder that keeps the two promises, and
    any order of expansion. Both may depend on the whole history, and on coins of their own.

    The promises must be kept always: a finder that may miss a cluster, however rarely, is not
    covered. A step lists its outcomes in the model's order, which no expectation depends on. *)

From AtomPivot Require Export Spec.Loop.

(** [expands G V ε′ K K'] if inserting qualifying vertices, in some order, ends in [K']. *)
Inductive expands (G : graph) (V : list vertex) (eps' : Q) : vertex_set -> vertex_set -> Prop :=
| expansion_ends K :
    (forall v, In v V -> qualifies G V eps' K v = false) -> expands G V eps' K K
| expansion_inserts K v K' :
    In v V -> qualifies G V eps' K v = true -> expands G V eps' (insert v K) K' ->
    expands G V eps' K K'.

(** A kind of cluster that the finder must not miss. *)
Definition target := graph -> list vertex -> vertex_set -> Prop.
Definition mostly_good_clusters (eps : Q) : target := fun G V => mostly_good G V eps.
Definition very_good_clusters (eps : Q) : target := fun G V => good_on_average G V (eps * eps).

(** The two promises: an atom is ε′-good, and a pivot is taken only if no target exists. *)
Inductive legal_step (eps' : Q) (wanted : target) (rule : inclusion) (G : graph) (V : list vertex)
  : dist vertex_set -> Prop :=
| legal_atom K K' :
    nonempty V K -> good G V eps' K -> expands G V eps' K K' ->
    legal_step eps' wanted rule G V (include G V rule K')
| legal_pivot :
    (forall C, nonempty V C -> ~ wanted G V C) ->
    legal_step eps' wanted rule G V (pivot_step G V).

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
Definition every_run_approximates (r eps' : Q) (wanted : target) :=
  forall rule G V d, NoDup V -> runs (legal_step eps' wanted rule G) V d -> approximates r G V d.
