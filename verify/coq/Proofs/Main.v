(** The main theorem: the default algorithm takes only legal steps, and never runs out of fuel. *)

From AtomPivot Require Export Proofs.AnyFinder Proofs.FinderMissesNothing.

Lemma run_one_step (allowed : list vertex -> dist vertex_set -> Prop) V step rest :
  V <> [] -> allowed V step ->
  (forall C, In C (outcomes step) -> runs allowed (without V C) (rest C)) ->
  runs allowed V (bind step (fun C => take V C (rest C))).
Proof. intros. apply (run_steps allowed V _ step (fun C => C)); auto. now rewrite image_id. Qed.

Section Default.
  Variables (p : parameters) (screen_above : N) (rule : inclusion) (G : graph).
  Variables cores wanted : kind.
  Hypotheses (Hvalid : valid p) (Hcores : In cores [cleaned_cores; good_cores]).
  Hypothesis Hwanted : In wanted [tight_sets; mostly_good_clusters; very_good_clusters; nothing].
  Notation legal := (legal_step p cores wanted rule G).

  Lemma default_step_legal V s : reachable p screen_above G V s ->
    legal V match fst (find_atom p screen_above G V s) with
            | Some core => atom_step G V rule (margin p) (has core)
            | None => pivot_step G V
            end.
  Proof.
    intros Hs. destruct (fst (find_atom p screen_above G V s)) as [core|] eqn:E.
    - destruct (good_enough_proof _ _ _ _ _ _ Hvalid E) as ((v & Hv & Ecore) & Hcore & Hgood).
      apply legal_atom with (has core); [easy|..].
      + destruct Hcores as [<-|[<-|[]]]; [exists v; now rewrite Ecore|exact Hgood].
      + now apply expand_expands, Nat.lt_le_incl, without_shorter.
    - apply legal_pivot. intros C HC.
      destruct (finder_misses_nothing_proof _ _ _ _ _ C Hvalid Hs E HC) as (H1 & H2 & H3).
      destruct Hwanted as [<-|[<-|[<-|[<-|[]]]]]; auto.
  Qed.

  Lemma loop_runs fuel : forall V s, (length V <= fuel)%nat -> NoDup V ->
    reachable p screen_above G V s -> runs legal V (loop p screen_above rule G fuel V s).
  Proof.
    induction fuel as [|fuel IH]; intros [|v V'] s Hfuel HV Hs; try apply run_ends; [easy|].
    cbn [loop]. set (V := v :: V') in *.
    pose proof (default_step_legal V s Hs) as Hlegal. apply after_question in Hs.
    destruct (find_atom p screen_above G V s) as [found s']. apply run_one_step; [easy..|].
    apply legal_step_draws in Hlegal as [_ Hnonempty]; [|easy].
    intros C HC%Hnonempty%without_shorter. apply IH; [lia|now apply NoDup_without|].
    now apply (after_deletion p screen_above G V), shrinks_without.
  Qed.
End Default.

Theorem default_is_legal_proof : default_is_legal_statement.
Proof.
  intros p screen_above rule G V cores wanted Hvalid HV Hcores Hwanted.
  apply loop_runs; auto using at_start.
Qed.

Theorem presets_are_valid_proof : presets_are_valid_statement.
Proof. split; [|split]; vm_compute; repeat split; discriminate. Qed.

Lemma main r p cores : valid p -> In cores [cleaned_cores; good_cores] ->
  every_run_approximates r p cores tight_sets ->
  forall screen_above rule G V, NoDup V -> approximates r G V (atom_pivot p screen_above rule G V).
Proof.
  intros Hvalid Hcores Hevery screen_above rule G V HV.
  apply (Hevery rule G V _ HV), default_is_legal_proof; auto using in_eq.
Qed.

Theorem main_paper_proof : main_paper_statement.
Proof.
  destruct presets_are_valid_proof as (Hvalid & _), any_finder_tight_proof as (Hevery & _).
  exact (main _ _ _ Hvalid (in_cons _ _ _ (in_eq _ _)) Hevery).
Qed.

Theorem main_sharp_proof : main_sharp_statement.
Proof.
  destruct presets_are_valid_proof as (_ & Hvalid & _), any_finder_tight_proof as (_ & Hevery & _).
  exact (main _ _ _ Hvalid (in_cons _ _ _ (in_eq _ _)) Hevery).
Qed.

Theorem main_wide_proof : main_wide_statement.
Proof.
  destruct presets_are_valid_proof as (_ & _ & Hvalid), any_finder_tight_proof as (_ & _ & Hevery).
  exact (main _ _ _ Hvalid (in_eq _ _) Hevery).
Qed.

Lemma pivot_loop_runs G opt fuel :
  is_optimum G opt -> forall V, (length V <= fuel)%nat -> NoDup V ->
  runs (sound_step 3 G opt) V (pivot_loop G fuel V).
Proof.
  intros Hopt. induction fuel as [|fuel IH]; intros [|v V'] Hfuel HV; try apply run_ends; [easy|].
  cbn [pivot_loop]. set (V := v :: V') in *. apply run_one_step; [easy|..].
  - split; [now apply pivot_step_distribution|]. split; [apply pivot_step_nonempty|].
    destruct (Hopt V HV) as (P & HP & _). now apply (pivot_step_within_three G opt V P).
  - intros C HC%pivot_step_nonempty%without_shorter. apply IH; [lia|now apply NoDup_without].
Qed.

Theorem plain_pivot_proof : plain_pivot_statement.
Proof.
  intros G V HV. destruct (optimum_exists_proof G) as [opt Hopt].
  apply (expected_step_given_history_proof G opt); [easy..|]. now apply pivot_loop_runs.
Qed.
