(** K34 less a perfect matching, by running the model.

    One run a preset serves both inclusion rules: no vertex is left outside an atom, so the rule is
    never read. *)

From AtomPivot Require Export Spec.Statements.

Theorem k34_proof : k34_statement.
Proof.
  unfold k34_statement. cbv zeta. split; [|split; [|split]].
  1, 2: intros rule; apply Qeq_bool_eq; vm_compute; reflexivity.
  - split; [apply Permutation_refl|now intros [H|[]]].
  - apply Qeq_bool_eq. vm_compute. reflexivity.
Qed.
