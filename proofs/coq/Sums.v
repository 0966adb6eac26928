(* Finite sums, and how many whole numbers lie below a real one. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Taper Require Import Statement.

Lemma sum_le n f g : (forall i, (i < n)%nat -> f i <= g i) -> sum_below n f <= sum_below n g.
Proof. induction n; simpl; intros; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma sum_ext n f g : (forall i, (i < n)%nat -> f i = g i) -> sum_below n f = sum_below n g.
Proof. induction n; simpl; intros; [lra | f_equal; auto]. Qed.

Lemma sum_const n a : sum_below n (fun _ => a) = INR n * a.
Proof. induction n; cbn [sum_below]; rewrite ?S_INR; simpl; lra. Qed.

Lemma sum_zero n f : (forall i, (i < n)%nat -> f i = 0) -> sum_below n f = 0.
Proof. intros zero. rewrite (sum_ext _ _ _ zero), sum_const. ring. Qed.

Lemma sum_plus n f g : sum_below n (fun i => f i + g i) = sum_below n f + sum_below n g.
Proof. induction n; simpl; lra. Qed.

Lemma sum_scale n a f : sum_below n (fun i => a * f i) = a * sum_below n f.
Proof. induction n; simpl; lra. Qed.

Lemma sum_shift n f : sum_below (S n) f = f O + sum_below n (fun i => f (S i)).
Proof. induction n; simpl in *; lra. Qed.

Lemma sum_split n m f :
  sum_below (n + m) f = sum_below n f + sum_below m (fun i => f (n + i)%nat).
Proof. induction m; rewrite ?Nat.add_0_r, ?Nat.add_succ_r; simpl; lra. Qed.

Lemma sum_swap n m (f : nat -> nat -> R) :
  sum_below n (fun i => sum_below m (f i)) = sum_below m (fun j => sum_below n (fun i => f i j)).
Proof. induction n; simpl. now rewrite sum_zero. now rewrite sum_plus, IHn. Qed.

Lemma sum_backward n (f : R -> R) :
  sum_below n (fun i => f (INR n - INR i)) = sum_below n (fun i => f (INR i + 1)).
Proof.
  induction n; auto. rewrite sum_shift. cbn [sum_below]. rewrite <- IHn, Rplus_comm. f_equal.
  - apply sum_ext; intros. f_equal. rewrite !S_INR. lra.
  - f_equal. rewrite S_INR. simpl. lra.
Qed.

Lemma sum_near n f g e : (forall i, (i < n)%nat -> Rabs (f i - g i) <= e i) ->
  Rabs (sum_below n f - sum_below n g) <= sum_below n e.
Proof.
  induction n; simpl; intros near. { apply Rabs_le. lra. }
  assert (rest := IHn ltac:(auto)). assert (last := near n ltac:(auto)).
  apply Rabs_le_between in rest, last. apply Rabs_le. lra.
Qed.

Lemma sum_of_steps n (P : R -> R) : sum_below n (fun i => P (INR i + 1) - P (INR i)) = P (INR n) - P 0.
Proof. induction n; cbn [sum_below]; rewrite ?S_INR; simpl; lra. Qed.

Lemma telescope n (f : nat -> R) (P : R -> R) :
  (forall i, (i < n)%nat -> f i <= P (INR i + 1) - P (INR i)) -> sum_below n f <= P (INR n) - P 0.
Proof. rewrite <- sum_of_steps. apply sum_le. Qed.

Lemma below_INR i n : (i < n)%nat -> 0 <= INR i /\ INR i + 1 <= INR n.
Proof. split. apply pos_INR. rewrite <- S_INR. now apply le_INR. Qed.

(* The sum of f |i| over -n < i < n. *)
Definition mirrored (n : nat) (f : nat -> R) : R := 2 * sum_below n f - f O.

Lemma mirrored_ext n f g : (forall i, (i <= n)%nat -> f i = g i) -> mirrored (S n) f = mirrored (S n) g.
Proof. intros same. unfold mirrored. rewrite (sum_ext _ f g), same; auto with arith. Qed.

Lemma mirrored_near n f g e : (forall i, (i <= n)%nat -> Rabs (f i - g i) <= e) ->
  Rabs (mirrored (S n) f - mirrored (S n) g) <= (2 * INR n + 1) * e.
Proof.
  intros near. unfold mirrored. rewrite !sum_shift.
  assert (first := near O ltac:(lia)).
  assert (rest := sum_near n (fun i => f (S i)) (fun i => g (S i)) (fun _ => e) (fun i => near (S i))).
  rewrite sum_const in rest. apply Rabs_le_between in first, rest. apply Rabs_le. lra.
Qed.

Lemma whole_part x : 0 <= x -> exists n, INR n <= x < INR n + 1.
Proof. intros positive. destruct (nfloor_ex x positive) as [n ?]. now exists n. Qed.

(* 1 if x <= y, and otherwise 0. *)
Definition at_most (x y : R) : R := if Rle_dec x y then 1 else 0.

Ltac by_cases := unfold at_most, Rmin, Rmax; repeat destruct Rle_dec; try lra.

Lemma at_most_ext a b c d : (a <= b <-> c <= d) -> at_most a b = at_most c d.
Proof. intros. by_cases. Qed.

Lemma count_below n x : 0 <= x ->
  Rmin (INR n) (x - 1) <= sum_below n (fun j => at_most (INR j + 1) x) <= Rmin (INR n) x.
Proof.
  intros positive.
  enough (let count := sum_below n (fun j => at_most (INR j + 1) x) in
          count = INR n /\ INR n <= x \/ x - 1 <= count <= x /\ x < INR n) as cases.
  { revert cases. generalize (sum_below n (fun j => at_most (INR j + 1) x)). simpl. intros. by_cases. }
  induction n; cbn [sum_below] in *; cbv zeta in *. { simpl. lra. }
  revert IHn. generalize (sum_below n (fun j => at_most (INR j + 1) x)). intros. rewrite S_INR. by_cases.
Qed.

Lemma count_is_near n x : 0 <= x <= INR n + 1 ->
  x - 1 <= sum_below n (fun j => at_most (INR j + 1) x) <= x.
Proof.
  intros range. generalize (count_below n x ltac:(lra)).
  generalize (sum_below n (fun j => at_most (INR j + 1) x)). intros count. by_cases.
Qed.
