(** K34 less a perfect matching, by running the model.

    coqchk repeats this computation without Coq's virtual machine, so it is made only once: no
    atom is found, and the inclusion rule is never read. *)

From AtomPivot Require Export Spec.Statements.

Theorem k34_proof : k34_statement.
Proof.
  unfold k34_statement. cbv zeta. split; [|split].
  - intros rule. apply Qeq_bool_eq. vm_compute. reflexivity.
  - split; [apply Permutation_refl|now intros [H|[]]].
  - apply Qeq_bool_eq. vm_compute. reflexivity.
Qed.
