(* Each induction whose step Z3 proves, carried out from that step as Printed.v states it. *)
From Coq Require Import Reals Lra Lia List.
From Interval Require Import Tactic.
From Taper Require Import Statement Sums Calculus Functions Printed.

(** Lemma 15's remainder at the degree kappa = 2m, times 2^kappa. *)

Definition scaled_remainder (turn_squared : R) (m : nat) : R :=
  turn_squared ^ S m / INR (fact (2 * S m)) * 2 ^ (2 * m).

Lemma remainder_step t m :
  scaled_remainder t (S m) = 4 * scaled_remainder t m * t / ((2 * INR m + 3) * (2 * INR m + 4)).
Proof.
  unfold scaled_remainder. replace (2 * S (S m))%nat with (S (S (2 * S m))) by lia.
  rewrite !fact_simpl, !(mult_INR (S (_ _))), !pow_mult, !S_INR, (mult_INR 2), (S_INR m).
  generalize (pos_INR m) (INR_fact_lt_0 (2 * S m)). cbn [pow]. change (INR 2) with 2. intros. field. lra.
Qed.

Fixpoint whole_factorial (n : nat) : Z := match n with O => 1 | S m => Z.of_nat n * whole_factorial m end.

Lemma factorial_as_Z n : INR (fact n) = IZR (whole_factorial n).
Proof. induction n; auto. rewrite fact_simpl, mult_INR, IHn, INR_IZR_INZ. now rewrite <- mult_IZR. Qed.

Ltac by_its_value t :=
  unfold scaled_remainder, t; rewrite factorial_as_Z;
  set (factorial := whole_factorial _); vm_compute in factorial; unfold factorial; interval with (i_prec 60).

Theorem lemma_15_constant : step_lemma_15_constant -> forall m,
  let scaled := scaled_remainder ((2 * PI) ^ 2) m in
  ((4 <= m)%nat -> scaled <= 2 ^ 13) /\ ((14 <= m)%nat -> scaled <= 1).
Proof.
  intros step. set (t := 15421329 / 390625).
  assert (rounded_up : forall m, 0 <= scaled_remainder ((2 * PI) ^ 2) m <= scaled_remainder t m).
  { intros m. assert (0 < (2 * PI) ^ 2 <= t) by (unfold t; split; interval).
    generalize (INR_fact_lt_0 (2 * S m)). intros. unfold scaled_remainder. split; [left; positive |].
    apply Rmult_le_compat_r; [left; positive |]. apply div_le, pow_incr; lra. }
  assert (falls : forall from m, (5 <= from <= m)%nat -> scaled_remainder t m <= scaled_remainder t from).
  { intros from m [large later]. induction later; [lra |]. rewrite remainder_step.
    generalize (le_INR 5 m ltac:(lia)) (rounded_up m). simpl INR. intros.
    eapply Rle_trans; [apply step |]; lra. }
  destruct (step 10 0) as ([at_8 at_10] & at_28 & _); try lra.
  intros m. split; intros large; (eapply Rle_trans; [apply rounded_up |]).
  - assert (m = 4 \/ 5 <= m)%nat as [-> | ?] by lia; [| eapply Rle_trans; [apply (falls 5%nat); lia |]]; by_its_value t.
  - eapply Rle_trans; [apply (falls 14%nat); lia | by_its_value t].
Qed.

(** Lemma 16. Newton's iterates for the root of x in [1, 4), from any start in [sqrt x, 2]. *)

Fixpoint iterate (x start : R) (n : nat) : R :=
  match n with O => start | S m => (iterate x start m + x / iterate x start m) / 2 end.

Section Newton.
Variables x start : R.
Hypotheses (x_range : 1 <= x < 4) (start_range : sqrt x <= start <= 2).

Lemma root_of_x : 1 <= sqrt x /\ x = sqrt x ^ 2.
Proof. generalize (sqrt_pos x) (sqrt_sqrt x ltac:(lra)). split; nra. Qed.

Theorem lemma_16_above_root : step_lemma_16_above_root -> forall n, sqrt x <= iterate x start n <= 2.
Proof.
  intros step. destruct root_of_x. induction n; auto.
  generalize (step (sqrt x) x (iterate x start n)). cbn [iterate]. lra.
Qed.

Theorem lemma_16_quadratic : step_lemma_16_above_root -> step_lemma_16_quadratic ->
  forall n, (iterate x start n - sqrt x) / sqrt x <= 2 * (1/2) ^ (2 ^ n).
Proof.
  intros above step. destruct root_of_x as [? square].
  assert (error_range : forall n, 0 <= (iterate x start n - sqrt x) / sqrt x <= 1).
  { intros n. generalize (lemma_16_above_root above n). intros.
    assert ((iterate x start n - sqrt x) / sqrt x * sqrt x = iterate x start n - sqrt x) by (field; lra). split; nra. }
  induction n. { generalize (error_range O). simpl. lra. }
  generalize (step (sqrt x) x _ ltac:(lra) square x_range (error_range n)).
  replace (sqrt x * (1 + _)) with (iterate x start n) by (field; lra). intros next.
  eapply Rle_trans; [exact next |]. rewrite Nat.pow_succ_r', Nat.mul_comm, pow_mult.
  generalize (error_range n). nra.
Qed.

Theorem lemma_16_drift : step_lemma_16_above_root -> step_lemma_16_drift ->
  forall ulp (t : nat -> R), 0 <= ulp <= 1/256 -> t O = start ->
    (forall n, (t n + x / t n) / 2 - ulp <= t (S n) <= (t n + x / t n) / 2) ->
    forall n, - 2 * ulp <= t n - iterate x start n <= 2 * ulp.
Proof.
  intros above step ulp t small first truncated. destruct root_of_x as [? square]. induction n; cbn [iterate]; [lra |].
  generalize (step ulp (sqrt x) x _ (t n) (t (S n)) small ltac:(lra) square x_range
                (lemma_16_above_root above n) ltac:(lra) (truncated n)). lra.
Qed.
End Newton.

(** Sums and union bounds. *)

(* `collide q` is the chance that two of the first q + 1 inputs collide. *)
Theorem lemma_2_union_bound : step_lemma_2_union_bound ->
  forall pair (collide : nat -> R), 0 <= pair <= 1 -> collide O = 0 ->
    (forall q, 0 <= collide (S q) - collide q <= (INR q + 1) * pair) ->
    forall q, 0 <= collide q <= (INR q + 1) * INR q * pair / 2.
Proof.
  intros step pair collide range first next. induction q; [simpl; lra |]. rewrite S_INR.
  generalize (pos_INR q) (next q). intros.
  generalize (step (INR q + 1) pair (collide q) (collide (S q) - collide q)). lra.
Qed.

(* `log i` is the logarithm of level i's security parameter. *)
Theorem lemma_9_geometric_sum : step_lemma_9_geometric_sum ->
  forall (depth log : nat -> R) n, (forall i, 0 <= depth (S i) <= depth i) ->
    (forall i, (i < n)%nat -> 1 <= log i /\ depth (S i) / (log i / 2) <= depth i / log i) ->
    sum_below (S n) depth <= 2 * depth O.
Proof.
  intros step depth log n falls ratio.
  enough (0 <= sum_below n depth <= 2 * (depth O - depth n)) by (generalize (falls n); simpl; lra).
  induction n; simpl; [lra |]. specialize (IHn ltac:(auto)).
  generalize (falls n) (ratio n ltac:(lia)) (step (depth O) (log n) (depth n) (sum_below n depth) (depth (S n))). lra.
Qed.

(* `differ m` is the chance that the chains differ on one of the first m inputs. *)
Theorem lemma_22_union_bound : step_lemma_22_union_bound ->
  forall c (differ next both : nat -> R), 0 <= c <= 1 -> differ O = 0 ->
    (forall m, 0 <= next m <= c /\ 0 <= both m <= Rmin (differ m) (next m) /\ differ (S m) = differ m + next m - both m) ->
    forall m, differ m <= INR m * c.
Proof.
  intros step c differ next both range first union. induction m; [simpl; lra |]. rewrite S_INR.
  generalize (pos_INR m) (union m) (Rmin_l (differ m) (next m)) (step (INR m) c (differ m) (next m) (both m)). lra.
Qed.

Definition bounded (indices : Z -> Prop) : Prop := exists most, forall i, indices i -> (i <= most)%Z.

(* `holds e i` says that T_i holds e. *)
Theorem claim_4_pigeonhole : (forall meets holds, step_claim_4_pigeonhole meets holds) ->
  forall A (holds : A -> Z -> Prop) (set : list A), (forall e, In e set -> bounded (holds e)) ->
    bounded (fun i => exists e, In e set /\ holds e i).
Proof.
  intros step A holds set. induction set as [| e rest smaller]; intros each. { now exists 0%Z; intros i (? & [] & _). }
  destruct smaller as [first ?], (each e) as [second ?]; auto with datatypes.
  exists (Z.max first second). intros i (other & member & held).
  apply (step (fun i => exists e, In e rest /\ holds e i) (holds e)); auto. destruct member as [<- | ?]; eauto.
Qed.

Definition every_induction :=
  conj lemma_15_constant (conj lemma_16_above_root (conj lemma_16_quadratic (conj lemma_16_drift
    (conj lemma_2_union_bound (conj lemma_9_geometric_sum (conj lemma_22_union_bound claim_4_pigeonhole)))))).
