(** What stays true of a core [K0] while it expands at margin 0, in any order.

    It may now leave its optimal cluster [D], but the vertices that it takes from outside pay their
    way: see [debt]. *)

From AtomPivot Require Export Proofs.Expansion.

Section Growth.
  Variables (G : graph) (V : list vertex) (K0 D : vertex_set).
  Hypotheses (HV : NoDup V) (HK0 : nonempty V K0) (HK0D : subset V K0 D).

  Definition links (A B : vertex_set) := sum (filter A V) (fun u => size V (inter (adj G u) B)).
  Definition gaps (A B : vertex_set) := sum (filter A V) (fun u => size V (minus B (adj G u))).

  (** With X = K∖D: the missing edges in X and from X to [K0], and the edges from X to outside K
      and D, less the edges from X to D. *)
  Definition debt (K : vertex_set) :=
    (1#2) * gaps (minus K D) (minus K D) + gaps (minus K D) K0
    + links (minus K D) (fun v => negb (K v || D v)) - links (minus K D) D.

  Record grown (K : vertex_set) : Prop := {
    holds_core : subset V K0 K;
    small_boundary : boundary G V K <= boundary G V K0;
    no_debt : debt K <= 0 }.

  Lemma grown_nonempty K : grown K -> nonempty V K.
  Proof. intros [H _ _]. destruct HK0 as (v & Hv & HvK). exists v. auto. Qed.

  Lemma grown_at_start : grown K0.
  Proof.
    split; [now intros v|lra|]. pairwise V as u v Hu Hv.
    pose proof (HK0D u Hu). pose proof (HK0D v Hv). by_table.
  Qed.

  Lemma grown_insert K v : grown K -> In v V -> qualifies G V 0 K v = true -> grown (insert v K).
  Proof.
    intros HK Hv [HvK Hlinks]%qualifies_counts; [|now apply grown_nonempty].
    destruct HK as [Hcore Hboundary Hdebt]. split.
    - intros u Hu HuK. apply insert_grows with (V := V); auto.
    - pose proof (boundary_insert G V HV K v Hv HvK).
      assert (size V (inter (adj G v) K) <= size V K) by (pointwise V as u Hu; by_cases). lra.
    - set (gain := fun u => ind (negb (D u)) *
             (size V K + size V (minus (adj G u) K) - 2 * size V (inter (adj G u) K))).
      enough (debt (insert v K) <= debt K + gain v)
        by (unfold gain in *; destruct (D v); cbn [ind negb] in *; lra).
      rewrite <- (sum_single V v gain) by easy. unfold gain. pairwise V as u w Hu Hw.
      unfold minus, inter, insert. rewrite (adj_sym G w u).
      pose proof (Hcore u Hu). pose proof (Hcore w Hw).
      pose proof (HK0D u Hu). pose proof (HK0D w Hw).
      destruct (N.eqb_spec u v) as [->|_], (N.eqb_spec w v) as [->|_];
        rewrite ?HvK, ?adj_refl in *; by_table.
  Qed.

  Lemma expands_grown K K' : expands G V 0 K K' -> grown K ->
    grown K' /\ forall v, In v V -> qualifies G V 0 K' v = false.
  Proof. induction 1; auto using grown_insert. Qed.
End Growth.
