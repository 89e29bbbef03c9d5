(** The main theorem: the default algorithm takes only legal steps, and never runs out of fuel. *)

From AtomPivot Require Export Proofs.AnyFinder Proofs.Clean Proofs.FinderMissesNothing.

Lemma run_one_step (allowed : list vertex -> dist vertex_set -> Prop) V step rest :
  V <> [] -> allowed V step ->
  (forall C, In C (outcomes step) -> runs allowed (without V C) (rest C)) ->
  runs allowed V (bind step (fun C => take V C (rest C))).
Proof. intros. apply (run_steps allowed V _ step (fun C => C)); auto. now rewrite image_id. Qed.

Lemma expands_nonempty G V eps' K K' : expands G V eps' K K' -> nonempty V K -> nonempty V K'.
Proof. induction 1; auto using insert_nonempty. Qed.

Lemma legal_step_nonempty eps' wanted rule G V step C :
  legal_step eps' wanted rule G V step -> In C (outcomes step) -> nonempty V C.
Proof.
  intros [K K' HK _ Hexpands|_]; [|apply pivot_step_nonempty].
  apply include_nonempty. now apply (expands_nonempty G V eps' K).
Qed.

Section Default.
  Variables (p : parameters) (rule : inclusion) (G : graph) (wanted : target).
  Hypothesis Hvalid : valid p.
  Hypothesis Hwanted : In wanted [mostly_good_clusters (epsilon p); very_good_clusters (epsilon p)].
  Notation legal := (legal_step (epsilon_prime p) wanted rule G).

  Lemma default_step_legal V s : reachable p G V s ->
    legal V match fst (ask p G V s) with
            | Some core => atom_step G V rule (epsilon_prime p) (has core)
            | None => pivot_step G V
            end.
  Proof.
    intros Hs. destruct (fst (ask p G V s)) as [core|] eqn:E.
    - destruct (good_enough_proof p G V s core Hvalid E) as (_ & Hcore & Hgood).
      apply legal_atom with (has core); auto.
      now apply expand_expands, Nat.lt_le_incl, without_shorter.
    - apply legal_pivot. intros C HC.
      destruct (finder_misses_nothing_proof p G V s C Hvalid Hs E HC).
      now destruct Hwanted as [<-|[<-|[]]].
  Qed.

  Lemma loop_runs fuel : forall V s, (length V <= fuel)%nat -> NoDup V -> reachable p G V s ->
    runs legal V (loop (alpha p) (beta p) (delta p) (epsilon_prime p) rule G fuel V s).
  Proof.
    induction fuel as [|fuel IH]; intros [|v V'] s Hfuel HV Hs; try apply run_ends; [easy|].
    cbn [loop]. set (V := v :: V') in *.
    pose proof (default_step_legal V s Hs) as Hlegal. apply after_question in Hs.
    fold (ask p). destruct (ask p G V s) as [found s']. apply run_one_step; [easy..|].
    intros C HC%(legal_step_nonempty _ _ _ _ _ _ _ Hlegal)%without_shorter.
    apply IH; [lia|now apply NoDup_without|]. now apply (after_deletion p G V), shrinks_without.
  Qed.
End Default.

Theorem default_is_legal_proof : default_is_legal_statement.
Proof. intros p rule G V Hvalid HV wanted Hwanted. apply loop_runs; auto using at_start. Qed.

Theorem presets_are_valid_proof : presets_are_valid_statement.
Proof. repeat split. Qed.

Theorem main_paper_proof : main_paper_statement.
Proof.
  intros rule G V HV. apply (proj1 any_finder_mostly_good_proof rule G V _ HV).
  apply default_is_legal_proof; [apply presets_are_valid_proof|easy|now left].
Qed.

Theorem main_sharp_proof : main_sharp_statement.
Proof.
  intros rule G V HV. apply (proj2 any_finder_mostly_good_proof rule G V _ HV).
  apply default_is_legal_proof; [apply presets_are_valid_proof|easy|now left].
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
