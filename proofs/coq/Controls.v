(* Checks on the statement itself: its premises can be met, its chances add up to 1, and stronger ones are false. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
From Taper Require Import Statement Sums Calculus Gaussian Grid Thresholds Events Distance Functions Printed.

Definition ideal (sigma u1 u2 : R) : Z := Zfloor (sigma * box_muller u1 u2 + 1/2).

Lemma ideal_rounds sigma u1 u2 :
  ideal sigma 0 u2 = 0%Z /\ - (1/2) <= IZR (ideal sigma u1 u2) - sigma * box_muller u1 u2 <= 1/2.
Proof.
  unfold ideal. split.
  - unfold box_muller. rewrite radius_at_0. apply Zfloor_imp. simpl. lra.
  - generalize (Zfloor_lb (sigma * box_muller u1 u2 + 1/2)) (Zfloor_ub (sigma * box_muller u1 u2 + 1/2)). lra.
Qed.

Lemma premise_can_be_met kappa sigma : accurate kappa sigma 0 (ideal sigma).
Proof.
  intros u2 _. split; [apply (ideal_rounds sigma 0) |]. intros u1 _. apply Rabs_le.
  generalize (ideal_rounds sigma u1 u2). lra.
Qed.

Lemma accuracy_can_be_met : accuracy_128 ideal.
Proof.
  intros sigma u1 u2 ? _ _ _ _. destruct (ideal_rounds sigma u1 u2) as [? near].
  unfold box_muller in near. split; [now intros -> | lra].
Qed.

Lemma chance_of_constant kappa b : chance kappa (fun _ _ => b) = indicator b.
Proof.
  unfold chance, epsilon. cbv zeta. rewrite !sum_const, pow_INR. change (INR 2) with 2.
  field. apply pow_nonzero. lra.
Qed.

Lemma chance_of_none kappa event : (8 <= kappa)%nat ->
  (forall u1 u2, is_input kappa u1 -> event u1 u2 = false) -> chance kappa event = 0.
Proof.
  intros large never. transitivity (chance kappa (fun _ _ => false)); [| apply chance_of_constant].
  apply (average_ext kappa); auto. intros. now rewrite never.
Qed.

Lemma gaussian_total sigma : 0 < sigma -> gaussian_chance sigma (fun _ => true) = 1.
Proof.
  intros sigma_pos.
  assert (near : forall n, Rabs (gaussian_chance sigma (fun _ => true) - 1) <= 2 * gaussian_tail sigma n).
  { intros n. generalize (gaussian_chance_between (fun _ => true) sigma sigma_pos n).
    rewrite gaussian_up_to_by_jumps, !sum_zero by (intros; unfold jump, weight; lra).
    unfold weight. simpl indicator. intros. apply Rabs_le. lra. }
  apply cond_eq. intros small ?. destruct (whole_part (sigma * (2 + 2 / small))) as [n ?].
  { assert (0 < 2 / small) by positive. nra. }
  eapply Rle_lt_trans; [apply (near (S n)) |]. unfold gaussian_tail. set (x := threshold sigma 0 (S n)).
  assert (2 + 2 / small <= x) by (unfold x, threshold; rewrite S_INR; apply Rle_div_r; lra).
  assert (0 < 2 / small /\ 2 / small * small = 2) by (split; [positive | field; lra]).
  assert (bell x * exp (x * x / 2) = 1) by (unfold bell; rewrite <- exp_plus, <- exp_0; f_equal; lra).
  assert (x <= exp (x * x / 2)) by (generalize (exp_ineq1_le (x * x / 2)); nra).
  generalize (tail_range x ltac:(lra)) (bell_pos x). intros. assert (bell x * x <= 1) by nra.
  assert (2 <= small * x) by nra. nra.
Qed.

Lemma chance_of_one sigma n : 0 < sigma ->
  density ((INR n + 3/2) / sigma) / sigma <= gaussian_chance sigma (Z.eqb (Z.of_nat (S n))).
Proof.
  intros sigma_pos. eapply Rle_trans; [| apply (gaussian_chance_between _ sigma sigma_pos (S n))].
  unfold gaussian_up_to, weight. cbn [sum_below]. rewrite sum_zero.
  2: { intros k ?. rewrite !(proj2 (Z.eqb_neq _ _)) by lia. simpl. lra. }
  rewrite Z.mul_1_l, Z.eqb_refl, !(proj2 (Z.eqb_neq _ _)) by lia. cbn [indicator].
  assert (0 < threshold sigma 0 n) by (apply threshold_pos; lra).
  generalize (tail_drop _ _ (conj (Rlt_le _ _ H) (threshold_rises sigma 0 n (S n) sigma_pos ltac:(lia)))).
  unfold gaussian_tail. replace (threshold sigma 0 (S n) - _) with (/ sigma) by (unfold threshold; rewrite S_INR; lra).
  replace ((INR n + 3/2) / sigma) with (threshold sigma 0 (S n)) by (unfold threshold; rewrite S_INR; lra). lra.
Qed.

(* B = 0 makes every sample 0, so the theorem needs its cost of B. *)
Theorem cost_of_B_is_needed :
  ~ distance_at_most 128 (16/5) (fun u1 u2 => bounded_signed 0 (ideal (16/5) u1 u2)) (fun k => k) (1/10).
Proof.
  intros near. specialize (near (Z.eqb 1)). cbv beta in near. rewrite chance_of_none in near.
  - apply Rabs_le_between in near.
    assert (0.11 <= density ((INR 0 + 3/2) / (16/5)) / (16/5)) by (unfold density; simpl INR; interval).
    generalize (chance_of_one (16/5) 0 ltac:(lra)). change (gaussian_chance _ (Z.eqb _))
      with (gaussian_chance (16/5) (fun k => (1 =? k)%Z)). lra.
  - lia.
  - intros u1 u2 _. unfold bounded_signed. apply Z.eqb_neq.
    destruct (Z.ltb_spec 0 (Z.abs (ideal (16/5) u1 u2))); lia.
Qed.

(* No sample is 31, so no bound at these parameters is below the Gaussian's chance of it. *)
Theorem far_smaller_bound_is_false : ~ distance_at_most 128 (16/5) (ideal (16/5)) (fun k => k) (/ 2 ^ 73).
Proof.
  intros near. specialize (near (Z.eqb 31)). cbv beta in near. rewrite chance_of_none in near.
  - apply Rabs_le_between in near.
    assert (/ 2 ^ 73 < density ((INR 30 + 3/2) / (16/5)) / (16/5)) by (unfold density; simpl INR; interval).
    generalize (chance_of_one (16/5) 30 ltac:(lra)). change (gaussian_chance _ (Z.eqb _))
      with (gaussian_chance (16/5) (fun k => (31 =? k)%Z)). lra.
  - lia.
  - intros u1 u2 first. apply Z.eqb_neq. intros is_31.
    assert (radius := box_muller_range 128 u1 u2 ltac:(now exists 64%nat) ltac:(lia) first).
    assert (sqrt (INR 128 * ln 2) <= 9.5) by (rewrite INR_IZR_INZ; simpl Z.of_nat; interval).
    apply Rabs_le_between in radius. generalize (ideal_rounds (16/5) u1 u2). rewrite <- is_31. lra.
Qed.

Definition all := conj premise_can_be_met (conj accuracy_can_be_met (conj chance_of_constant (conj gaussian_total
  (conj cost_of_B_is_needed far_smaller_bound_is_false)))).
