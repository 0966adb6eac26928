(* Where to cut the region at each threshold, and the error that is then left.

   Up to tau = 2 we cut near the level 1/128. Beyond it we cut just under the peak, so that nearly all
   is counted by rows. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
From Taper Require Import Statement Sums Calculus Gaussian Region Curvature Grid Lattice.

(* The error, in units of epsilon, has three parts. This one falls with tau. *)
Definition ramp (tau : R) : R := 0.051 * Rmax 0 (2 - tau).
Definition shelf (tau : R) : R := if Rle_dec tau 2 then 0.1559 else bell tau.
Definition bulk (tau : R) : R := ramp tau + shelf tau.

(* These two rise, up to the threshold `top` that no point reaches. They come from the highest row and
   from the lowest. *)
Definition peak (top tau : R) : R := 0.462 / top * exp (- (top * (top - tau)) / 4).
Definition foot (top tau : R) : R := 0.0951 * tau / (top * top * sqrt (top * top - tau * tau + 1)).

Definition top (kappa : nat) : R := sqrt (- 2 * ln (epsilon kappa / 2)).

Lemma top_range kappa : (8 <= kappa)%nat ->
  2.63 <= top kappa /\ top kappa * top kappa = - 2 * ln (epsilon kappa / 2).
Proof.
  intros large. destruct (epsilon_range kappa large) as [range _].
  assert (ln (epsilon kappa / 2) <= ln (1/32)) by (apply ln_le; lra).
  assert (ln (1/32) <= - 3.46) by interval.
  assert (top kappa * top kappa = - 2 * ln (epsilon kappa / 2)) by (apply sqrt_sqrt; lra).
  assert (0 <= top kappa) by apply sqrt_pos. nra.
Qed.

Lemma below_top kappa tau : (8 <= kappa)%nat -> 0 < tau -> tau < top kappa <-> epsilon kappa / 2 < bell tau.
Proof.
  intros large ?. destruct (epsilon_range kappa large), (top_range kappa large).
  rewrite below_peak by lra. split; nra.
Qed.

(* With z rows under the peak and the cut at y, this bounds depth * sqrt z. *)
Lemma cap_is_shallow y z : 3/2 <= y -> 1/8 <= z - y <= 9/8 -> 1/4 <= 2 * z * ln (z / y) <= 2.9475.
Proof.
  intros. set (r := z / y). assert (z = r * y) by (unfold r; field; lra).
  assert (1 <= r <= 1.75) by (split; nra). clearbody r. subst z. split.
  - assert (low := ln_below_tangent (/ r) ltac:(positive)). rewrite ln_Rinv in low by lra.
    assert (r * / r = 1) by (field; lra). assert (r - 1 <= r * ln r) by nra. nra.
  - assert (r * ln r - 1.31 * (r - 1) <= 0); [| nra]. destruct (Rle_lt_dec r 1.3).
    + generalize (ln_below_tangent r ltac:(lra)). nra.
    + assert (range : 1.3 <= r <= 1.75) by lra. clear - range. interval with (i_bisect r, i_autodiff r).
Qed.

Section Threshold.
Variables (kappa : nat) (tau : R).
Hypotheses (kappa_large : (8 <= kappa)%nat) (tau_range : 0 < tau < top kappa).

Let e := epsilon kappa.
Let T := top kappa.
Let cut (rows : nat) := (INR rows + 1/2) * e.
(* What share_is_near_area leaves, but for its last term. *)
Let error (rows : nat) := e * (cut rows + angle tau (cut rows) / (2 * PI)) + row_error kappa tau rows.

Let e_range : 0 < e <= 1/16 := proj1 (epsilon_range kappa kappa_large).
Let T_range : 2.63 <= T /\ T * T = - 2 * ln (e / 2) := top_range kappa kappa_large.
Let some_point : e / 2 < bell tau := proj1 (below_top kappa tau kappa_large (proj1 tau_range)) (proj2 tau_range).

Lemma rows_under_peak : bell tau / e = exp ((T * T - tau * tau) / 2) / 2.
Proof.
  replace (_ / 2 : R) with (exp (- (tau * tau) / 2 + - ln (e / 2)) / 2) at 1 by (do 2 f_equal; lra).
  rewrite exp_plus, exp_Ropp, exp_ln by lra. unfold bell. field. lra.
Qed.

Lemma parts_are_positive : 0 < peak T tau /\ 0 < foot T tau.
Proof. assert (tau < T) by apply tau_range. unfold peak, foot. split; positive. nra. Qed.

Lemma row_error_le rows : 13/8 * e <= bell tau -> cut rows < bell tau ->
  row_error kappa tau rows <= e * foot T tau + e ^ 2 / (4 * PI) * rise tau (cut rows).
Proof.
  intros high below. generalize PI_RGT_0 (pos_INR rows). intros.
  assert (order : 0 < e / 2 <= cut rows) by (unfold cut; nra).
  destruct (rise_rises tau ltac:(lra) _ _ order below).
  assert (0 < steepness tau (cut rows)).
  { generalize (depth_pos tau (cut rows) ltac:(lra)). apply below_peak in below; [| lra].
    intros. assert (0 < - 2 * ln (cut rows)) by nra. unfold steepness. positive. }
  assert (lowest : e ^ 2 / (8 * PI) * steepness tau (e / 2) <= e * foot T tau).
  { unfold steepness, depth, foot. rewrite <- (proj2 T_range).
    assert (deep : 2.35 <= T * T - tau * tau).
    { apply Rle_div_r in high; [| lra]. rewrite rows_under_peak in high.
      assert (exp (2.35 / 2) < 13/4) by interval.
      assert (less : exp (2.35 / 2) < exp ((T * T - tau * tau) / 2)) by lra. apply exp_lt_inv in less. lra. }
    generalize dependent (T * T - tau * tau). intros v deep.
    assert (0 < sqrt v /\ 0 < sqrt (v + 1)) as [] by (split; positive).
    assert (sqrt (v + 1) <= 1.194 * sqrt v).
    { generalize (sqrt_sqrt v ltac:(lra)) (sqrt_sqrt (v + 1) ltac:(lra)). nra. }
    replace (e ^ 2 / _ * _) with (e * tau / (T * T) * (1 / (4 * PI * sqrt v))) by (field; lra).
    replace (e * (0.0951 * _ / _)) with (e * tau / (T * T) * (0.0951 / sqrt (v + 1))) by (field; lra).
    apply Rmult_le_compat_l; [left; positive |]. assert (3.1415 <= PI) by interval.
    apply div_le_div; nra. }
  assert (0 < e ^ 2 / (8 * PI)) by positive.
  replace (e ^ 2 / (4 * PI)) with (2 * (e ^ 2 / (8 * PI))) by (field; lra).
  unfold row_error. fold e (cut rows). nra.
Qed.

Lemma low_cut : tau <= 2 ->
  exists rows, cut rows < bell tau /\ error rows <= e * (bulk tau + foot T tau) + 6 * (e ^ 2 / tau ^ 2).
Proof.
  intros small. generalize PI_RGT_0. intros.
  assert (high : 0.135 <= bell tau).
  { apply Rle_trans with (bell 2); [unfold bell; interval | apply bell_falls; lra]. }
  destruct (whole_part (1/128 / e + 1/2)) as (rows & whole). { left. apply Rplus_lt_0_compat; positive. }
  assert (level : 1/128 <= cut rows <= 1/128 + e).
  { assert (1/128 / e * e = 1/128) by (field; lra). unfold cut. split; nra. }
  exists rows. split; [lra |].
  assert (narrow : angle tau (cut rows) / (2 * PI) <= 1/4 - 0.051 * tau).
  { apply Rle_div_l; [lra |]. eapply Rle_trans.
    - apply (angle_le_line tau ltac:(lra) _ 3.12); try lra.
      assert (ln (1/128) <= ln (cut rows)) by (apply ln_le; lra). assert (- 4.86 <= ln (1/128)) by interval. lra.
    - assert (PI <= 3.1416) by interval. nra. }
  assert (deep : 11/10 <= depth tau (cut rows)).
  { assert (same := level_at_depth tau (cut rows) ltac:(lra)). apply Rnot_lt_le. intros shallow.
    assert (bell (11/10) <= bell (depth tau (cut rows))) by (apply bell_falls; split; [apply sqrt_pos | lra]).
    assert (0.54 <= bell (11/10)) by (unfold bell; interval). nra. }
  assert (unit_pos : 0 < e ^ 2 / tau ^ 2) by positive.
  assert (e ^ 2 <= 4 * (e ^ 2 / tau ^ 2)).
  { replace (e ^ 2) with (tau ^ 2 * (e ^ 2 / tau ^ 2)) at 1 by (field; lra). apply Rmult_le_compat_r; nra. }
  assert (e ^ 2 / (4 * PI) * rise tau (cut rows) <= 2 * (e ^ 2 / tau ^ 2)).
  { replace (_ * rise _ _) with (9 * tau / (32 * (PI * (bell tau * depth tau (cut rows)))) * (e ^ 2 / tau ^ 2))
      by (unfold rise; field; lra).
    assert (0.14 <= bell tau * depth tau (cut rows)) by nra. generalize PI2_3_2. intros.
    apply Rmult_le_compat_r; [lra |]. apply Rle_div_l; nra. }
  assert (rest := row_error_le rows ltac:(lra) ltac:(lra)).
  assert (e * (cut rows + angle tau (cut rows) / (2 * PI)) <= e * (bulk tau + e)).
  { apply Rmult_le_compat_l; [lra |]. unfold bulk, ramp, shelf. by_cases. }
  unfold error. lra.
Qed.

(* 1 / (tau sqrt z), for the z rows under the peak, falls off geometrically away from `top`. *)
Lemma peak_covers : 2 <= tau -> 0.3266 / (tau * sqrt (bell tau / e)) <= peak T tau.
Proof.
  intros large. assert (tau < T) by apply tau_range. set (v := T * T - tau * tau).
  assert (root : exp (v / 4) / 1.4143 <= sqrt (bell tau / e)).
  { rewrite rows_under_peak. fold v. rewrite <- (sqrt_square (exp (v / 4) / 1.4143)) by (left; positive).
    apply sqrt_le_1_alt. replace (v / 2) with (v / 4 + v / 4) by lra. rewrite exp_plus. nra. }
  assert (product : exp (v / 4) * exp (- (T * (T - tau)) / 4) = exp (tau * (T - tau) / 4)).
  { rewrite <- exp_plus. f_equal. unfold v. lra. }
  assert (T <= tau * exp (tau * (T - tau) / 4)).
  { generalize (exp_ineq1_le (tau * (T - tau) / 4)). assert (4 <= tau * tau) by nra.
    assert (4 * (T - tau) <= tau * tau * (T - tau)) by nra. nra. }
  generalize (exp_pos (v / 4)) (exp_pos (- (T * (T - tau)) / 4)). unfold peak. revert product.
  generalize (exp (- (T * (T - tau)) / 4)). intros decay product ? ?.
  replace (0.462 / T * decay) with (0.462 * decay / T) by (field; lra). apply div_le_div; [nra | lra |].
  assert (tau * decay * (exp (v / 4) / 1.4143) <= tau * decay * sqrt (bell tau / e)) by (apply Rmult_le_compat_l; nra).
  rewrite <- product in *. lra.
Qed.

Lemma high_cut : 2 < tau ->
  exists rows, cut rows < bell tau /\ error rows <= e * (bulk tau + peak T tau + foot T tau).
Proof.
  intros large. generalize PI_RGT_0 parts_are_positive (peak_covers ltac:(lra)). intros pi_pos [_ ?] covers.
  replace (bulk tau) with (bell tau) by (unfold bulk, ramp, shelf; by_cases).
  set (z := bell tau / e) in *. assert (height : bell tau = z * e) by (unfold z; field; lra).
  assert (1/2 < z) by nra. assert (0 < sqrt z) by positive. assert (z_root := sqrt_sqrt z ltac:(lra)).
  set (unit := / (tau * sqrt z)). assert (0 < unit) by (unfold unit; positive).
  change (0.3266 * unit <= peak T tau) in covers.
  set (q rows := depth tau (cut rows) * sqrt z).
  assert (q_facts : forall rows, cut rows < bell tau ->
            0 < q rows /\ q rows * q rows = 2 * z * ln (z / (INR rows + 1/2)) /\
            angle tau (cut rows) / (2 * PI) <= q rows / (2 * PI) * unit).
  { intros rows below. generalize (pos_INR rows). intros. assert (0 < cut rows) by (unfold cut; positive).
    generalize (depth_pos tau (cut rows) ltac:(lra)). intros. repeat split.
    - unfold q. positive.
    - replace (q rows * q rows) with (depth tau (cut rows) * depth tau (cut rows) * (sqrt z * sqrt z)) by (unfold q; ring).
      replace (z / _) with (bell tau / cut rows) by (unfold cut, z; field; lra).
      rewrite depth_squared, z_root, ln_div by lra. unfold bell at 1. rewrite ln_exp. lra.
    - replace (q rows / _ * _) with (depth tau (cut rows) / tau / (2 * PI)) by (unfold q, unit; field; lra).
      apply div_le; [lra |]. apply angle_le_tangent. lra. }
  destruct (Rlt_le_dec z (13/8)) as [few | many].
  - assert (lowest : cut 0%nat = e / 2) by (unfold cut; simpl; lra).
    exists O. split; [lra |]. destruct (q_facts O) as (? & square & narrow); [lra |].
    assert (2 * z * ln (z / (INR 0 + 1/2)) <= 3.84).
    { assert (range : 1/2 <= z <= 13/8) by lra. clearbody z. clear - range. simpl INR. interval. }
    assert (q O / (2 * PI) <= 0.3266). { apply Rle_div_l; [lra |]. generalize PI2_3_2. assert (3.14 <= PI) by interval. nra. }
    unfold error, row_error. fold e (cut O). rewrite lowest at 3 4.
    assert (q O / (2 * PI) * unit <= 0.3266 * unit) by (apply Rmult_le_compat_r; lra).
    enough (e * (cut O + angle tau (cut O) / (2 * PI)) <= e * (bell tau + peak T tau + foot T tau)) by lra.
    apply Rmult_le_compat_l; lra.
  - destruct (whole_part (z - 5/8)) as (rows & whole); [lra |].
    assert (1 <= INR rows) by (destruct rows; [simpl in whole | rewrite S_INR; generalize (pos_INR rows)]; lra).
    assert (below : cut rows < bell tau) by (rewrite height; apply Rmult_lt_compat_r; lra).
    exists rows. split; auto. destruct (q_facts rows below) as (? & square & narrow).
    assert (cap := cap_is_shallow (INR rows + 1/2) z ltac:(lra) ltac:(lra)). rewrite <- square in cap.
    assert (q_range : 1/2 <= q rows <= 1.717) by (clear - cap H4; split; nra).
    assert (both : q rows / (2 * PI) + 9 / (32 * PI * q rows) <= 0.3266).
    { revert q_range. generalize (q rows). clear. intros x ?. interval with (i_bisect x, i_autodiff x). }
    assert (rest := row_error_le rows ltac:(rewrite height; apply Rmult_le_compat_r; lra) below).
    replace (_ * rise _ _) with (e * (9 / (32 * PI * q rows) * unit)) in rest.
    2: { assert (0 < depth tau (cut rows)) by (apply depth_pos; split; auto; unfold cut; positive).
         unfold rise, q, unit. rewrite height. rewrite <- z_root at 3. field. lra. }
    apply (Rmult_le_compat_r unit) in both; [| lra]. unfold error.
    enough (e * (cut rows + angle tau (cut rows) / (2 * PI) + 9 / (32 * PI * q rows) * unit)
            <= e * (bell tau + peak T tau)) by lra.
    apply Rmult_le_compat_l; lra.
Qed.

Theorem envelope sign : sign = 1 \/ sign = -1 ->
  Rabs (share kappa sign tau - area tau (e / 2) / PI)
  <= e * (bulk tau + peak T tau + foot T tau) + 17 * (e ^ 2 / tau ^ 2).
Proof.
  intros signs. assert (0 < e ^ 2 / tau ^ 2) by positive.
  assert (0 < e * peak T tau) by (apply Rmult_lt_0_compat; [lra | apply parts_are_positive]).
  assert (near := fun rows below => share_is_near_area kappa tau kappa_large (proj1 tau_range) rows below sign signs).
  destruct (Rle_lt_dec tau 2) as [small | large];
    [destruct (low_cut small) as (rows & below & left) | destruct (high_cut large) as (rows & below & left)];
    specialize (near rows below); unfold error, cut, e in *; lra.
Qed.

End Threshold.
