(** K34 less a perfect matching, by running the model. *)

From AtomPivot Require Export Spec.Statements.

Theorem k34_proof : k34_statement.
Proof.
  unfold k34_statement. cbv zeta. split; [|split].
  - intros []; vm_compute; reflexivity.
  - split; [apply Permutation_refl|now intros [H|[]]].
  - vm_compute. reflexivity.
Qed.
