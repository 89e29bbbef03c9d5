(** A partition as the relation "shares a cluster with", which is easier to count with. *)

From AtomPivot Require Export Proofs.Sets.

Definition grouping := vertex -> vertex -> bool.

Definition equivalence_on (V : list vertex) (same : grouping) :=
  (forall u, In u V -> same u u = true) /\
  (forall u v w, In u V -> In v V -> In w V -> same u v = true -> same u w = same v w).

Definition is_cluster (V : list vertex) (same : grouping) (C : vertex_set) :=
  forall u v, In u V -> In v V -> C u = true -> same u v = C v.

Definition grouping_cost G V (same : grouping) := pairs V (fun u v => xorb (adj G u v) (same u v)).

(** Make [M] a cluster of its own. *)
Definition isolate (M : vertex_set) (same : grouping) : grouping :=
  fun u v => if M u || M v then M u && M v else same u v.

Section Equivalence.
  Variables (V : list vertex) (same : grouping).
  Hypothesis Hsame : equivalence_on V same.

  Lemma same_sym u v : In u V -> In v V -> same u v = same v u.
  Proof.
    destruct Hsame as [Hrefl Htrans]. intros Hu Hv. apply eq_true_iff_eq. split; intros E.
    - rewrite <- (Htrans u v u); auto.
    - rewrite <- (Htrans v u v); auto.
  Qed.

  Lemma class_is_cluster w : In w V -> is_cluster V same (same w).
  Proof. intros Hw u v Hu Hv E. symmetry. now apply Hsame. Qed.

  Lemma isolate_cluster C u v :
    is_cluster V same C -> In u V -> In v V -> same u v = isolate C same u v.
  Proof.
    intros HC Hu Hv. pose proof (HC u v Hu Hv). pose proof (HC v u Hv Hu) as Hvu.
    rewrite (same_sym v u) in Hvu by easy. unfold isolate. destruct (C u), (C v); simpl; auto.
  Qed.

  Lemma isolate_equivalence M : equivalence_on V (isolate M same).
  Proof.
    destruct Hsame as [Hrefl Htrans]. unfold isolate. split.
    - intros u Hu. destruct (M u); simpl; auto.
    - intros u v w Hu Hv Hw. destruct (M u), (M v), (M w); simpl; auto; easy.
  Qed.

  Lemma equivalence_without C : equivalence_on (without V C) same.
  Proof. pose proof (incl_without V C). split; intros; apply Hsame; auto. Qed.
End Equivalence.

Lemma NoDup_app_parts {A} (l l' : list A) :
  NoDup (l ++ l') -> NoDup l /\ NoDup l' /\ forall a, In a l -> ~ In a l'.
Proof.
  induction l as [|a l IH]; simpl; intros H; [now repeat constructor|].
  apply NoDup_cons_iff in H as [Ha (Hl & Hl' & Hapart)%IH]. rewrite in_app_iff in Ha.
  rewrite NoDup_cons_iff. repeat split; auto. intros b [<-|Hb]; auto.
Qed.

Lemma together_members P u v : together P u v = true -> In u (concat P) /\ In v (concat P).
Proof.
  intros (C & HC & [Hu%has_In Hv%has_In]%andb_true_iff)%existsb_exists.
  rewrite !in_concat. split; eauto.
Qed.

Lemma together_in_cluster P C u v :
  NoDup (concat P) -> In C P -> In u C -> together P u v = has C v.
Proof.
  induction P as [|D P IH]; [easy|]. simpl. intros (_ & HP & Hapart)%NoDup_app_parts [->|HC] Hu.
  - rewrite (proj2 (has_In C u) Hu). destruct (together P u v) eqn:E; [|apply orb_false_r].
    now apply together_members in E as [[]%Hapart _].
  - destruct (has_spec D u) as [HD|_]; [|now apply IH].
    destruct (Hapart u HD). apply in_concat. eauto.
Qed.

Section Partition.
  Variables (V : list vertex) (P : clustering).
  Hypotheses (HV : NoDup V) (HP : is_partition V P).

  Lemma partition_NoDup : NoDup (concat P).
  Proof. exact (Permutation_NoDup (Permutation_sym (proj1 HP)) HV). Qed.

  Lemma partition_members v : In v V <-> exists C, In C P /\ In v C.
  Proof. rewrite <- in_concat. split; apply Permutation_in; [symmetry|]; apply HP. Qed.

  Lemma partition_cluster C : In C P -> is_cluster V (together P) (has C).
  Proof. intros HC u v _ _ Hu%has_In. auto using together_in_cluster, partition_NoDup. Qed.

  Lemma partition_nonempty C : In C P -> nonempty V (has C).
  Proof.
    intros HC. destruct C as [|v C']; [now destruct HP|]. exists v.
    rewrite has_In, partition_members. eauto using in_eq.
  Qed.

  Lemma partition_equivalence : equivalence_on V (together P).
  Proof.
    pose proof partition_NoDup. split.
    - intros u (C & HC & Hu)%partition_members. now rewrite (together_in_cluster P C), has_In.
    - intros u v w (C & HC & Hu)%partition_members _ _.
      rewrite (together_in_cluster P C), has_In by easy. intros Hv.
      now rewrite !(together_in_cluster P C).
  Qed.

  Lemma sum_by_cluster f : sum V f == sum P (fun C => sum (filter (has C) V) f).
  Proof.
    rewrite <- (sum_permutation _ _ f (proj1 HP)), sum_concat. apply sum_ext. intros C HC.
    apply sum_part; [easy| |intros v Hv; apply partition_members; eauto].
    pose proof partition_NoDup as H. apply in_split in HC as (P1 & P2 & E).
    rewrite E, concat_app in H. now apply NoDup_app_parts in H as (_ & H%NoDup_app_parts & _).
  Qed.
End Partition.

(** * Taking one cluster first *)

Lemma empty_partition : is_partition [] [].
Proof. now split. Qed.

Lemma take_partition V C P :
  nonempty V C -> is_partition (without V C) P -> is_partition V (filter C V :: P).
Proof.
  intros HC%nonempty_filter [Hperm Hempty]. split; simpl; [|tauto].
  rewrite Hperm. apply split_permutation.
Qed.

Lemma partition_tail V C P :
  NoDup V -> is_partition V (C :: P) -> is_partition (without V (has C)) P.
Proof.
  intros HV HP. pose proof (partition_NoDup _ _ HV HP) as (_ & Hrest & Hapart)%NoDup_app_parts.
  split; [|intros H; apply HP; now right].
  apply NoDup_Permutation; auto using NoDup_without. intros v.
  rewrite in_without, (partition_members _ _ HP), <- in_concat. simpl. rewrite in_app_iff.
  specialize (Hapart v). destruct (has_spec C v); intuition congruence.
Qed.

Section FirstCluster.
  Variables (V members : list vertex) (C : vertex_set) (P : clustering).
  Hypothesis Hmembers : forall v, In v V -> has members v = C v.
  Hypothesis HP : is_partition (without V C) P.

  Lemma together_cons u v :
    In u V -> In v V -> together (members :: P) u v = isolate C (together P) u v.
  Proof.
    intros Hu Hv. unfold isolate. simpl. rewrite !Hmembers by easy.
    destruct (together P u v) eqn:E; [|now destruct (C u), (C v)].
    apply together_members in E as [Eu Ev].
    apply (Permutation_in _ (proj1 HP)), in_without in Eu as [_ ->].
    now apply (Permutation_in _ (proj1 HP)), in_without in Ev as [_ ->].
  Qed.

  Lemma cost_cons G : cost G V (members :: P) == step_cost G V C + cost G (without V C) P.
  Proof.
    pointwise V as u Hu. pointwise V as v Hv.
    rewrite together_cons by easy. unfold isolate. by_cases.
  Qed.
End FirstCluster.
