(* The chance of an event of integers, from the tails at the half-integers on both sides. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Taper Require Import Statement Sums Calculus Gaussian Thresholds.

Section Event.
Variable event : Z -> bool.

(* Whether the k-th integer on one side of 0 is in the event, and how the next one differs. *)
Definition weight (sign : Z) (k : nat) : R := indicator (event (sign * Z.of_nat k)).
Definition jump (sign : Z) (k : nat) : R := weight sign (S k) - weight sign k.

Lemma weight_range sign k : 0 <= weight sign k <= 1.
Proof. unfold weight, indicator. destruct event; lra. Qed.

Lemma weight_0 sign : weight sign 0 = indicator (event 0).
Proof. unfold weight. now rewrite Z.mul_0_r. Qed.

Definition exceeds (sign v : Z) (k : nat) : R := indicator (Z.of_nat k <? sign * v)%Z.

Lemma indicator_by_jumps n v : (Z.abs v <= Z.of_nat n)%Z ->
  indicator (event v) = indicator (event 0) + sum_below n (fun k => jump 1 k * exceeds 1 v k)
                        + sum_below n (fun k => jump (-1) k * exceeds (-1) v k).
Proof.
  assert (one_side : forall sign m, sum_below m (fun k => jump sign k * exceeds sign v k)
                     = weight sign (Nat.min m (Z.to_nat (sign * v))) - indicator (event 0)).
  { induction m; cbn [sum_below]. { simpl. rewrite weight_0. lra. }
    rewrite IHm. unfold exceeds, jump. destruct (Z.ltb_spec (Z.of_nat m) (sign * v)); cbn [indicator].
    - rewrite !Nat.min_l by lia. lra.
    - rewrite !Nat.min_r by lia. lra. }
  intros inside. rewrite !one_side. unfold weight. destruct (Z.le_gt_cases 0 v).
  - replace (1 * _)%Z with v by lia. replace (-1 * _)%Z with 0%Z by lia. lra.
  - replace (-1 * _)%Z with v by lia. replace (1 * _)%Z with 0%Z by lia. lra.
Qed.

(* Summation by parts: a falling sequence moves an event's chance by at most its first term. *)
Lemma jumps_of_falling sign (f : nat -> R) n rest : (forall k, f (S k) <= f k) -> 0 <= rest <= f n ->
  Rabs (sum_below n (fun k => jump sign k * f k) - weight sign n * f n + rest) <= f O.
Proof.
  intros falls range.
  assert (parts : forall m, 0 <= sum_below m (fun k => jump sign k * f k) - weight sign m * f m + weight sign 0 * f O
                            <= f O - f m).
  { induction m; cbn [sum_below]; [lra |]. generalize (falls m) (weight_range sign (S m)). unfold jump at 2 4. nra. }
  generalize (parts n) (weight_range sign 0). intros. apply Rabs_le. split; nra.
Qed.

Variable sigma : R.
Hypothesis sigma_pos : 0 < sigma.

Definition gaussian_tail (k : nat) : R := tail (threshold sigma 0 k).

Lemma gaussian_tail_falls k : 0 <= gaussian_tail (S k) <= gaussian_tail k.
Proof.
  assert (0 < threshold sigma 0 k) by (apply threshold_pos; lra).
  assert (order := threshold_rises sigma 0 k (S k) sigma_pos ltac:(lia)).
  split; [apply tail_range | apply tail_falls]; lra.
Qed.

(* The Gaussian's chance of the event's integers in [-n, n]. *)
Definition gaussian_up_to (n : nat) : R :=
  indicator (event 0) * (1 - 2 * gaussian_tail 0)
  + sum_below n (fun k => (weight 1 (S k) + weight (-1) (S k)) * (gaussian_tail k - gaussian_tail (S k))).

Lemma gaussian_up_to_by_jumps n :
  gaussian_up_to n = indicator (event 0)
    + (sum_below n (fun k => jump 1 k * gaussian_tail k) - weight 1 n * gaussian_tail n)
    + (sum_below n (fun k => jump (-1) k * gaussian_tail k) - weight (-1) n * gaussian_tail n).
Proof.
  unfold gaussian_up_to, jump. induction n; cbn [sum_below]; [rewrite !weight_0 |]; lra.
Qed.

Lemma mass_within k : gaussian_mass sigma (- (INR k + 1/2)) (INR k + 1/2) = 1 - 2 * gaussian_tail k.
Proof.
  unfold gaussian_tail, threshold. rewrite mass_is_tails, Ropp_div, tail_mirror, Rplus_0_r. lra.
Qed.

Theorem gaussian_chance_between n :
  gaussian_up_to n <= gaussian_chance sigma event <= gaussian_up_to n + 2 * gaussian_tail n.
Proof.
  set (term k := (weight 1 (S k) + weight (-1) (S k)) * (gaussian_tail k - gaussian_tail (S k))).
  replace (gaussian_chance sigma event) with (indicator (event 0) * (1 - 2 * gaussian_tail 0) + Series term).
  2: { unfold gaussian_chance. f_equal.
       - rewrite <- mass_within. simpl INR. do 2 f_equal; lra.
       - apply Series_ext. intros k. unfold term, weight, gaussian_tail, threshold.
         rewrite !mass_is_tails, opp_IZR, <- INR_IZR_INZ, S_INR, Z.mul_1_l.
         replace (-1 * Z.of_nat (S k))%Z with (- Z.of_nat (S k))%Z by lia.
         replace ((- (INR k + 1) - 1/2) / sigma) with (- ((INR k + 1 + 1/2) / sigma)) by lra.
         replace ((- (INR k + 1) + 1/2) / sigma) with (- ((INR k + 1/2) / sigma)) by lra.
         replace (INR k + 1 - 1/2) with (INR k + 1/2) by lra. rewrite !tail_mirror, !Rplus_0_r. ring. }
  enough (sum_below n term <= Series term <= sum_below n term + 2 * gaussian_tail n) by (unfold gaussian_up_to; fold term; lra).
  assert (later : forall m, (n <= m)%nat ->
            sum_below n term <= sum_below m term <= sum_below n term + 2 * (gaussian_tail n - gaussian_tail m)).
  { induction 1; cbn [sum_below]; [lra |].
    assert (0 <= term m <= 2 * (gaussian_tail m - gaussian_tail (S m))); [| lra].
    generalize (gaussian_tail_falls m) (weight_range 1 (S m)) (weight_range (-1) (S m)). unfold term. nra. }
  assert (partial : forall m, sum_n term m = sum_below (S m) term).
  { induction m; [rewrite sum_O; simpl; lra | now rewrite sum_Sn, IHm]. }
  assert (limit : Rbar_le (Lim_seq (fun _ => sum_below n term)) (Lim_seq (sum_n term)) /\
                  Rbar_le (Lim_seq (sum_n term)) (Lim_seq (fun _ => sum_below n term + 2 * gaussian_tail n))).
  { split; apply Lim_seq_le_loc; exists n; intros m ?; rewrite partial;
      generalize (later (S m) ltac:(lia)) (gaussian_tail_falls m); lra. }
  rewrite !Lim_seq_const in limit. unfold Series. destruct (Lim_seq (sum_n term)); simpl in *; tauto.
Qed.

End Event.

(* Two events that agree on [-n, n] differ by at most the mass beyond. *)
Theorem gaussian_chances_agree sigma first second n : 0 < sigma ->
  (forall k, (Z.abs k <= Z.of_nat n)%Z -> first k = second k) ->
  Rabs (gaussian_chance sigma first - gaussian_chance sigma second) <= 2 * gaussian_tail sigma n.
Proof.
  intros sigma_pos same.
  assert (gaussian_up_to first sigma n = gaussian_up_to second sigma n).
  { unfold gaussian_up_to, weight. rewrite same by lia. f_equal. apply sum_ext. intros. now rewrite !same by lia. }
  generalize (gaussian_chance_between first sigma sigma_pos n) (gaussian_chance_between second sigma sigma_pos n).
  intros. apply Rabs_le. lra.
Qed.
