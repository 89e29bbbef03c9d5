(** An optimal clustering exists, and no equivalence relation costs less. *)

From AtomPivot Require Export Proofs.Partitions.

Fixpoint subsets (V : list vertex) : list vertex_set :=
  match V with
  | [] => [fun _ => false]
  | v :: V' => subsets V' ++ map (insert v) (subsets V')
  end.

Lemma subsets_complete V A : exists C, In C (subsets V) /\ forall v, C v = has V v && A v.
Proof.
  induction V as [|u V (C & HC & E)]; simpl; [exists (fun _ => false); auto|].
  exists (if A u then insert u C else C). split.
  - apply in_app_iff. destruct (A u); auto using in_map.
  - intros v. destruct (A u) eqn:Hu; unfold insert; rewrite E;
      destruct (N.eqb_spec v u) as [->|]; simpl; rewrite ?Hu; auto using andb_false_r.
Qed.

(** Choose the first vertex's cluster, and go on with the others. *)
Fixpoint partitions (fuel : nat) (V : list vertex) : list clustering :=
  match fuel, V with
  | S fuel', v :: _ =>
      flat_map (fun C => map (cons (filter C V)) (partitions fuel' (without V C)))
               (filter (fun C => C v) (subsets V))
  | _, _ => [[]]
  end.

Lemma partitions_sound fuel : forall V P,
  (length V <= fuel)%nat -> In P (partitions fuel V) -> is_partition V P.
Proof.
  induction fuel as [|fuel IH]; intros [|v V] P Hfuel;
    try (intros [<-|[]]; apply empty_partition); [easy|].
  intros (C & [_ Hv]%filter_In & (P' & <- & HP')%in_map_iff)%in_flat_map.
  assert (HC : nonempty (v :: V) C) by (exists v; auto using in_eq).
  apply take_partition, IH; auto. apply without_shorter in HC. lia.
Qed.

Lemma partitions_complete same fuel : forall V,
  (length V <= fuel)%nat -> equivalence_on V same ->
  exists P, In P (partitions fuel V) /\ forall u v, In u V -> In v V -> together P u v = same u v.
Proof.
  induction fuel as [|fuel IH]; intros [|w V'] Hfuel Hsame;
    try (exists []; split; [now left|easy]).
  cbn [partitions]. pose proof (in_eq w V') as Hw. set (V := w :: V') in *.
  destruct (subsets_complete V (same w)) as (C & HC & E).
  assert (Hclass : forall v, In v V -> C v = same w v) by (intros v Hv%has_In; now rewrite E, Hv).
  assert (HCw : C w = true) by (rewrite Hclass by easy; now apply Hsame).
  assert (Hshorter : (length (without V C) < length V)%nat)
    by (apply without_shorter; now exists w).
  destruct (IH (without V C)) as (P & HP & Hagree); [lia|now apply equivalence_without|].
  exists (filter C V :: P). split.
  - apply in_flat_map. exists C. rewrite filter_In. auto using in_map.
  - intros u v Hu Hv.
    rewrite (together_cons V _ C); auto using has_filter;
      [|apply (partitions_sound fuel); [lia|easy]].
    rewrite (isolate_cluster V same Hsame (same w) u v) by auto using class_is_cluster.
    specialize (Hagree u v). rewrite !in_without in Hagree.
    unfold isolate. rewrite <- !Hclass by easy. destruct (C u), (C v); simpl; auto.
Qed.

Lemma grouping_is_listed G V same :
  equivalence_on V same ->
  exists P, In P (partitions (length V) V) /\ cost G V P == grouping_cost G V same.
Proof.
  intros Hsame. destruct (partitions_complete same _ V (le_n _) Hsame) as (P & HP & Hagree).
  exists P. split; [easy|]. apply pairs_ext. intros. now rewrite Hagree.
Qed.

Fixpoint cheapest (price : clustering -> Q) (l : list clustering) : option clustering :=
  match l with
  | [] => None
  | P :: l' => match cheapest price l' with
               | Some P' => Some (if price P <=? price P' then P else P')
               | None => Some P
               end
  end.

Lemma cheapest_spec price l :
  match cheapest price l with
  | Some P => In P l /\ forall P', In P' l -> price P <= price P'
  | None => l = []
  end.
Proof.
  induction l as [|P l IH]; simpl; [easy|]. destruct (cheapest price l) as [P'|].
  - destruct IH as [Hin Hleast].
    destruct (leb_spec (price P) (price P')); split; auto; intros R [<-|HR%Hleast]; lra.
  - subst. split; auto. intros R [<-|[]]. lra.
Qed.

Theorem optimum_exists_proof : optimum_exists_statement.
Proof.
  intros G.
  exists (fun V => match cheapest (cost G V) (partitions (length V) V) with
                   | Some P => cost G V P
                   | None => 0
                   end).
  intros V HV. pose proof (cheapest_spec (cost G V) (partitions (length V) V)) as H.
  destruct (cheapest _ _) as [P|].
  - destruct H as [HP Hleast]. exists P.
    split; [split|easy]; [now apply (partitions_sound (length V))|].
    intros P' HP'.
    destruct (grouping_is_listed G V _ (partition_equivalence V P' HV HP')) as (R & HR%Hleast & E).
    now rewrite E in HR.
  - destruct (grouping_is_listed G V (fun _ _ => true)) as (R & HR & _); [easy|].
    now rewrite H in HR.
Qed.

(** The relation of an optimal clustering. *)
Definition best G V (same : grouping) :=
  equivalence_on V same /\
  forall other, equivalence_on V other -> grouping_cost G V same <= grouping_cost G V other.

Lemma optimal_best G V P : NoDup V -> optimal G V P -> best G V (together P).
Proof.
  intros HV [HP Hleast]. split; [now apply partition_equivalence|]. intros other Hother.
  destruct (grouping_is_listed G V other Hother) as (R & HR & <-).
  now apply Hleast, (partitions_sound (length V)).
Qed.

Section Optimum.
  Variables (G : graph) (opt : list vertex -> Q).
  Hypothesis Hopt : is_optimum G opt.

  Lemma opt_le_cost V P : NoDup V -> is_partition V P -> opt V <= cost G V P.
  Proof. intros HV HP. destruct (Hopt V HV) as (R & [_ HR] & ->). auto. Qed.

  Lemma opt_empty : opt [] == 0.
  Proof. now destruct (Hopt [] (NoDup_nil _)) as (R & _ & ->). Qed.

  (** The optimum falls at least to the cost of any grouping of what remains. *)
  Lemma decrease_at_least V same C other :
    NoDup V -> best G V same -> equivalence_on (without V C) other ->
    grouping_cost G V same - grouping_cost G (without V C) other <= decrease opt V C.
  Proof.
    intros HV [_ Hbest] Hother. pose proof (NoDup_without V C HV) as HW. unfold decrease.
    destruct (Hopt V HV) as (P & [HP _] & ->). destruct (Hopt _ HW) as (R & HR & ->).
    specialize (Hbest _ (partition_equivalence V P HV HP)).
    apply (optimal_best G _ R HW HR) in Hother. unfold cost, grouping_cost in *. lra.
  Qed.
End Optimum.
