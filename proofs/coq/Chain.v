(* Claim 5: how likely it is that the chain of Construction 3 shows where it started. *)
From Coq Require Import Reals Lra Lia Bool List.
From Taper Require Import Statement Sums.
Open Scope R_scope.

(** A law on A is given by the mean that it gives to each function. *)

Definition law (A : Type) : Type := (A -> R) -> R.

Definition uniform_below (q : nat) : law Z := fun f => sum_below q (fun z => f (Z.of_nat z)) / INR q.

Fixpoint independent {A} (n : nat) (one : law A) : law (list A) := fun f =>
  match n with
  | O => f nil
  | S m => one (fun a => independent m one (fun rest => f (a :: rest)))
  end.

(** Two runs on one key and input. The first starts from zeros, and the second from uniform bits.
    Each row has its own pad, so its affine part is uniform and independent of all others. *)

Section Runs.
Variables (kappa q : nat) (noise : list bool -> Z).

Definition top_bit (y : Z) : bool := (Z.of_nat q <=? 2 * y)%Z.
Definition value (affine : Z) (bits : list bool) : Z := ((affine + noise bits) mod Z.of_nat q)%Z.

(* A row's values in the two runs, from the bits that each of its children gives them. *)
Definition row (child : law (bool * bool)) : law (Z * Z) := fun f =>
  independent kappa child (fun bits =>
    uniform_below q (fun affine => f (value affine (map fst bits), value affine (map snd bits)))).

Fixpoint top_bits (layer : nat) : law (bool * bool) := fun f =>
  match layer with
  | O => (f (false, false) + f (false, true)) / 2
  | S below => row (top_bits below) (fun y => f (top_bit (fst y), top_bit (snd y)))
  end.

Definition outputs_differ (tau : nat) : R :=
  row (top_bits (tau - 1)) (fun y => indicator (negb (fst y =? snd y)%Z)).
End Runs.

Definition all_ones (bits : list bool) : bool := forallb (fun b => b) bits.

Definition start_is_forgotten : Prop :=
  forall kappa tau : nat, (1 <= kappa)%nat ->
    (forall (q : nat) (B : Z) (noise : list bool -> Z),
       (0 < q)%nat -> Nat.Even q -> (forall bits, Z.abs (noise bits) <= B)%Z ->
       outputs_differ kappa q noise tau <= (INR kappa * (4 * IZR B / INR q)) ^ (tau - 1)) /\
    outputs_differ kappa 2 (fun bits => Z.b2z (all_ones bits)) tau
    <= / 2 ^ kappa * (INR kappa * (2 / 2 ^ kappa)) ^ (tau - 1).

(** The proof. *)

Record is_law {A} (l : law A) : Prop := {
  mean_le : forall f g, (forall a, f a <= g a) -> l f <= l g;
  mean_linear : forall c f g, l (fun a => c * f a + g a) = c * l f + l g;
  mean_const : forall c, l (fun _ => c) = c }.

Lemma mean_ext {A} (l : law A) f g : is_law l -> (forall a, f a = g a) -> l f = l g.
Proof. intros L same. apply Rle_antisym; apply L; intros a; rewrite same; lra. Qed.

Lemma mean_scale {A} (l : law A) c f : is_law l -> l (fun a => c * f a) = c * l f.
Proof.
  intros L. rewrite (mean_ext l _ (fun a => c * f a + 0)), (mean_linear l L), (mean_const l L); auto; intros; lra.
Qed.

Lemma point_is_law {A} (a : A) : is_law (fun f => f a).
Proof. split; auto. Qed.

Lemma mixture_is_law {A B} (l : law A) (k : A -> law B) :
  is_law l -> (forall a, is_law (k a)) -> is_law (fun f => l (fun a => k a f)).
Proof.
  intros L K. split; intros.
  - apply L. intros. now apply K.
  - rewrite <- (mean_linear l L). apply mean_ext; auto. intros. apply K.
  - transitivity (l (fun _ => c)); [| apply L]. apply mean_ext; auto. intros. apply K.
Qed.

Lemma image_is_law {A B} (l : law A) (h : A -> B) : is_law l -> is_law (fun f => l (fun a => f (h a))).
Proof. intros L. apply (mixture_is_law l (fun a f => f (h a)) L). intros. apply point_is_law. Qed.

Lemma uniform_is_law q : (0 < q)%nat -> is_law (uniform_below q).
Proof.
  intros positive%lt_0_INR. unfold uniform_below. split; intros.
  - apply Rmult_le_compat_r; [left; now apply Rinv_0_lt_compat | now apply sum_le].
  - rewrite sum_plus, sum_scale. lra.
  - rewrite sum_const. field. lra.
Qed.

Lemma independent_is_law {A} n (one : law A) : is_law one -> is_law (independent n one).
Proof.
  intros L. induction n. apply (point_is_law nil).
  apply (mixture_is_law one (fun a f => independent n one (fun rest => f (a :: rest))) L).
  intros a. now apply (image_is_law _ (cons a)).
Qed.

Lemma top_bits_is_law kappa q noise layer : (0 < q)%nat -> is_law (top_bits kappa q noise layer).
Proof.
  intros positive. induction layer.
  - split; simpl; try (intros; lra). intros f g le. generalize (le (false, false)) (le (false, true)). lra.
  - set (tops bits z := (top_bit q (value q noise z (map fst bits)), top_bit q (value q noise z (map snd bits)))).
    apply (mixture_is_law (independent kappa _) (fun bits f => uniform_below q (fun z => f (tops bits z)))).
    + now apply independent_is_law.
    + intros. now apply image_is_law, uniform_is_law.
Qed.

Definition differ (pair : bool * bool) : R := indicator (xorb (fst pair) (snd pair)).
Definition some_differ (bits : list (bool * bool)) : R := indicator (existsb (fun p => xorb (fst p) (snd p)) bits).

Lemma indicator_range b : 0 <= indicator b <= 1.
Proof. destruct b; simpl; lra. Qed.

Lemma differ_or_same bits : some_differ bits = 1 \/ some_differ bits = 0 /\ map fst bits = map snd bits.
Proof.
  unfold some_differ. induction bits as [| [[] []] rest [? | [? same]]]; simpl; rewrite ?same; auto.
Qed.

Lemma union_bound n one : is_law one -> independent n one some_differ <= INR n * one differ.
Proof.
  intros L. induction n. { unfold some_differ. simpl. lra. }
  assert (N := independent_is_law n one L). rewrite S_INR. cbn [independent].
  apply Rle_trans with (one (fun a => 1 * differ a + independent n one some_differ)).
  2: { rewrite (mean_linear one L), (mean_const one L). lra. }
  apply L. intros a. rewrite <- (mean_const _ N (differ a)), <- (mean_linear _ N). apply N. intros rest.
  unfold some_differ, differ. simpl. destruct (xorb _ _), (existsb _ _); simpl; lra.
Qed.

Lemma interval_count n a b : (a <= b)%Z ->
  sum_below n (fun z => indicator ((a <=? Z.of_nat z) && (Z.of_nat z <? b))%Z) <= IZR (b - a).
Proof.
  intros order. apply Rle_trans with (IZR (Z.max 0 (Z.min b (Z.of_nat n) - a))); [| apply IZR_le; lia].
  induction n; cbn [sum_below]. { apply IZR_le. lia. }
  eapply Rle_trans; [apply Rplus_le_compat_r, IHn |].
  destruct (Z.leb_spec a (Z.of_nat n)), (Z.ltb_spec (Z.of_nat n) b); cbn [andb indicator];
    rewrite <- plus_IZR; apply IZR_le; lia.
Qed.

(* Noise changes the top bit only at the 4B residues around 0 and q/2. *)
Lemma top_bit_changes q B e e' : (0 < q)%nat -> Nat.Even q -> (Z.abs e <= B)%Z -> (Z.abs e' <= B)%Z ->
  uniform_below q (fun z => differ (top_bit q ((z + e) mod Z.of_nat q), top_bit q ((z + e') mod Z.of_nat q)))
  <= 4 * IZR B / INR q.
Proof.
  intros positive [h even] small small'.
  apply Rmult_le_compat_r. { left. now apply Rinv_0_lt_compat, lt_0_INR. }
  assert (low := interval_count q 0 B ltac:(lia)).
  assert (middle := interval_count q (Z.of_nat h - B) (Z.of_nat h + B) ltac:(lia)).
  assert (high := interval_count q (Z.of_nat q - B) (Z.of_nat q) ltac:(lia)).
  assert (all := Rplus_le_compat _ _ _ _ (Rplus_le_compat _ _ _ _ low middle) high).
  rewrite <- !sum_plus, !minus_IZR, plus_IZR in all.
  eapply Rle_trans; [| eapply Rle_trans; [exact all | lra]]. clear low middle high all.
  apply sum_le. intros z inside. unfold differ. cbn [fst snd].
  destruct (andb _ _) eqn:low, (_ && (Z.of_nat z <? Z.of_nat h + B)%Z)%bool eqn:middle,
    (_ && (Z.of_nat z <? Z.of_nat q)%Z)%bool eqn:high; try (destruct (xorb _ _); simpl; lra).
  rewrite andb_false_iff, Z.leb_gt, Z.ltb_ge in *. rewrite !Z.mod_small by lia. unfold top_bit.
  destruct (Z.leb_spec (Z.of_nat q) (2 * (Z.of_nat z + e))), (Z.leb_spec (Z.of_nat q) (2 * (Z.of_nat z + e')));
    simpl; lra || lia.
Qed.

Theorem lwe_chain kappa q B noise tau :
  (0 < q)%nat -> Nat.Even q -> (forall bits, Z.abs (noise bits) <= B)%Z ->
  outputs_differ kappa q noise tau <= (INR kappa * (4 * IZR B / INR q)) ^ (tau - 1).
Proof.
  intros positive even small. assert (U := uniform_is_law q positive).
  assert (L := fun i => top_bits_is_law kappa q noise i positive).
  assert (N := fun i => independent_is_law kappa _ (L i)).
  assert (0 <= 4 * IZR B / INR q).
  { assert (0 <= IZR B) by (apply IZR_le; specialize (small nil); lia).
    apply Rmult_le_pos; [lra | left; now apply Rinv_0_lt_compat, lt_0_INR]. }
  unfold outputs_differ. generalize (tau - 1)%nat. intros layer.
  apply Rle_trans with (independent kappa (top_bits kappa q noise layer) some_differ).
  { apply N. intros bits. rewrite <- (mean_const _ U (some_differ bits)). apply U. intros z. cbn [fst snd].
    destruct (differ_or_same bits) as [-> | [-> ->]]; [apply indicator_range |]. rewrite Z.eqb_refl. simpl. lra. }
  induction layer.
  { rewrite pow_O, <- (mean_const _ (N O) 1). apply N. intros. apply indicator_range. }
  eapply Rle_trans; [now apply union_bound |]. rewrite <- tech_pow_Rmult, Rmult_assoc.
  apply Rmult_le_compat_l; [apply pos_INR |].
  eapply Rle_trans; [| apply Rmult_le_compat_l; [assumption | exact IHlayer]].
  rewrite <- mean_scale by auto. apply N. intros bits. cbn [fst snd].
  destruct (differ_or_same bits) as [-> | [-> ->]].
  - rewrite Rmult_1_r. now apply top_bit_changes.
  - rewrite Rmult_0_r, <- (mean_const _ U 0). apply U. intros. unfold differ. cbn [fst snd].
    rewrite xorb_nilpotent. simpl. lra.
Qed.

Lemma all_ones_chance n (one : law (bool * bool)) run : is_law one ->
  independent n one (fun bits => indicator (all_ones (map run bits))) = one (fun p => indicator (run p)) ^ n.
Proof.
  intros L. induction n; auto. assert (N := independent_is_law n one L).
  cbn [independent pow]. rewrite <- IHn, Rmult_comm, <- mean_scale by auto. apply mean_ext; auto. intros a.
  rewrite Rmult_comm, <- mean_scale by auto. apply mean_ext; auto. intros rest. simpl. destruct (run a); simpl; lra.
Qed.

Definition ands_differ (bits : list (bool * bool)) : R := differ (all_ones (map fst bits), all_ones (map snd bits)).

(* The ANDs differ only if a child does, and the others are all 1 in one run. *)
Lemma ands_differ_chance n one : is_law one ->
  one (fun p => indicator (fst p)) = / 2 -> one (fun p => indicator (snd p)) = / 2 ->
  independent n one ands_differ <= INR n * (2 * (/ 2) ^ n) * one differ.
Proof.
  intros L first second. induction n. { unfold ands_differ, differ. simpl. lra. }
  assert (N := independent_is_law n one L). set (x := independent n one ands_differ) in *.
  assert (0 <= x). { rewrite <- (mean_const _ N 0). apply N. intros. apply indicator_range. }
  apply Rle_trans with (one (fun a => x * indicator (fst a) + (/ 2) ^ n * differ a)).
  2: { rewrite (mean_linear one L), mean_scale, first, S_INR by auto. simpl. lra. }
  apply L. intros [[] []]; unfold ands_differ, differ; simpl.
  - fold ands_differ. change (x <= x * 1 + (/ 2) ^ n * 0). lra.
  - rewrite (mean_ext _ _ (fun bits => indicator (all_ones (map fst bits)))), all_ones_chance, first; auto; try lra.
    intros. now rewrite xorb_false_r.
  - rewrite (mean_ext _ _ (fun bits => indicator (all_ones (map snd bits)))), all_ones_chance, second; auto; try lra.
    intros. now destruct all_ones.
  - rewrite (mean_const _ N). lra.
Qed.

(* Compares two means over a row's children, by the values of the two ANDs. *)
Ltac by_four_cases noise :=
  cbn [top_bits]; unfold row; apply mean_ext; auto; intros;
  unfold uniform_below, ands_differ, differ, value, noise; cbn [fst snd sum_below];
  repeat destruct (all_ones _); simpl; lra.

Theorem lpn_chain kappa tau : (1 <= kappa)%nat ->
  outputs_differ kappa 2 (fun bits => Z.b2z (all_ones bits)) tau
  <= / 2 ^ kappa * (INR kappa * (2 / 2 ^ kappa)) ^ (tau - 1).
Proof.
  intros positive. set (noise bits := Z.b2z (all_ones bits)).
  assert (L := fun i => top_bits_is_law kappa 2 noise i ltac:(lia)).
  assert (N := fun i => independent_is_law kappa _ (L i)).
  unfold outputs_differ, Rdiv. rewrite <- pow_inv. generalize (tau - 1)%nat. intros layer.
  apply Rle_trans with (independent kappa (top_bits kappa 2 noise layer) ands_differ).
  { right. by_four_cases noise. }
  induction layer.
  - set (ones run bits := indicator (all_ones (map (run : bool * bool -> bool) bits))).
    apply Rle_trans with (independent kappa (top_bits kappa 2 noise 0) (fun bits => 1 * ones fst bits + ones snd bits)).
    { apply N. intros. unfold ands_differ, differ, ones. cbn [fst snd]. repeat destruct (all_ones _); simpl; lra. }
    rewrite (mean_linear _ (N O)). unfold ones. rewrite !all_ones_chance by auto. simpl.
    replace ((0 + 0) / 2) with 0 by lra. replace ((0 + 1) / 2) with (/ 2) by lra. rewrite pow_i by lia. lra.
  - eapply Rle_trans; [apply ands_differ_chance; auto |].
    1, 2: rewrite <- (mean_const _ (N layer) (/ 2)); by_four_cases noise.
    replace (top_bits kappa 2 noise (S layer) differ)
      with (independent kappa (top_bits kappa 2 noise layer) ands_differ) by by_four_cases noise.
    assert (0 <= INR kappa * (2 * (/ 2) ^ kappa)).
    { generalize (pos_INR kappa) (pow_lt (/ 2) kappa). nra. }
    cbn [pow]. nra.
Qed.

Theorem chains_forget_their_start : start_is_forgotten.
Proof. intros kappa tau positive. split; [intros; now apply lwe_chain | now apply lpn_chain]. Qed.
