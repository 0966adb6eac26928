(* The lattice points under the profile, against the area of clipped Box-Muller.

   We cut the region at a level. Below it each row errs by at most one point, and above it each
   column by at most half a point. What is left are the midpoint rule's errors. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
From Taper Require Import Statement Sums Calculus Gaussian Region Curvature Grid.

Section Lattice.
Variables (kappa : nat) (tau : R).
Hypotheses (kappa_large : (8 <= kappa)%nat) (tau_pos : 0 < tau).

Let e := epsilon kappa.
Let d := step kappa.
Let M := quarter kappa.
Let point (i j : nat) := at_most ((INR j + 1) * e) (profile tau (INR i * d)).
Let grid : 0 < e <= 1/16 /\ INR (side kappa) * e = 1 := epsilon_range kappa kappa_large.
Let turn : 0 < d /\ INR M * d = PI / 2 := step_range kappa kappa_large.

Lemma last_column y : exists n, (n < M)%nat /\ INR n * d <= angle tau y < (INR n + 1) * d.
Proof.
  destruct (angle_range tau tau_pos y), (whole_part (angle tau y / d)) as (n & low & high).
  { apply Rdiv_le_0_compat; lra. }
  apply Rle_div_r in low; [| lra]. apply Rlt_div_l in high; [| lra].
  exists n. repeat split; auto. apply INR_lt. nra.
Qed.

(* Columns that are not under the level's angle have no point at that level or above. *)
Lemma only_first_columns y n (f : nat -> R) : 0 < y <= bell tau -> (n < M)%nat ->
  angle tau y < (INR n + 1) * d -> (forall i, profile tau (INR i * d) < y -> f i = 0) ->
  mirrored M f = mirrored (S n) f.
Proof.
  intros level inside last empty. unfold mirrored. replace M with (S n + (M - S n))%nat by lia.
  rewrite sum_split, (sum_zero (M - S n)); [lra |]. intros i beyond. apply empty, Rnot_le_lt.
  destruct (below_INR (S n + i) M); [lia |]. rewrite under_profile by nra.
  rewrite plus_INR, S_INR. generalize (pos_INR i). nra.
Qed.

Lemma first_columns_reach y n i : 0 < y <= bell tau -> INR n * d <= angle tau y -> (i <= n)%nat ->
  y <= profile tau (INR i * d).
Proof.
  intros level last early. apply le_INR in early. generalize (pos_INR i) (angle_range tau tau_pos y). intros.
  apply under_profile; nra.
Qed.

Lemma one_row j : (INR j + 1) * e <= bell tau ->
  Rabs (d * mirrored M (fun i => point i j) - 2 * angle tau ((INR j + 1) * e)) <= d.
Proof.
  intros below. assert (level : 0 < (INR j + 1) * e <= bell tau) by (generalize (pos_INR j); nra).
  destruct (last_column ((INR j + 1) * e)) as (n & inside & low & high).
  rewrite (only_first_columns _ n _ level), (mirrored_ext n _ (fun _ => 1)); auto.
  - unfold mirrored. rewrite sum_const, S_INR. apply Rabs_le. lra.
  - intros i early. generalize (first_columns_reach _ n i level low early). unfold point. by_cases.
  - intros i. unfold point. by_cases.
Qed.

Variable rows : nat.
Let cut := (INR rows + 1/2) * e.
Hypothesis cut_below_peak : cut < bell tau.

Let cut_range : 0 < cut <= bell tau.
Proof. generalize (pos_INR rows). unfold cut in *. nra. Qed.

Lemma rows_fit : (rows < side kappa)%nat.
Proof. apply INR_lt. generalize (bell_le_1 tau). unfold cut in *. nra. Qed.

Let above_cut (i : nat) := sum_below (side kappa - 1 - rows) (fun j => point i (rows + j)).

Lemma one_column_above i : cut <= profile tau (INR i * d) ->
  Rabs (e * above_cut i - (profile tau (INR i * d) - cut)) <= e / 2.
Proof.
  intros reaches. generalize (profile_range tau (INR i * d)) (bell_le_1 tau) rows_fit. intros.
  set (height := profile tau (INR i * d) / e - INR rows).
  assert (profile tau (INR i * d) = (height + INR rows) * e) by (unfold height; field; lra).
  unfold above_cut. rewrite (sum_ext _ _ (fun j => at_most (INR j + 1) height)).
  2: { intros. apply at_most_ext. rewrite plus_INR. split; nra. }
  destruct (count_is_near (side kappa - 1 - rows) height).
  - rewrite !minus_INR by lia. simpl INR. unfold cut in reaches. split; nra.
  - apply Rabs_le. unfold cut. split; nra.
Qed.

Lemma points_above_cut :
  Rabs (d * e * mirrored M above_cut - 2 * area tau cut)
  <= e * angle tau cut + e * d / 2 + (11 * PI / 24 + 1.1 / 4) * (d ^ 2 / tau ^ 2).
Proof.
  destruct (last_column cut) as (n & inside & low & high). rewrite (only_first_columns cut n); auto.
  2: { intros i short. apply sum_zero. intros j _. unfold point. rewrite plus_INR.
       generalize (pos_INR j). unfold cut in short. intros. by_cases. nra. }
  assert (counted := mirrored_near n (fun i => e * above_cut i) (fun i => profile tau (INR i * d) - cut) (e / 2)
                       (fun i early => one_column_above i (first_columns_reach cut n i cut_range low early))).
  replace (mirrored (S n) (fun i => e * above_cut i)) with (e * mirrored (S n) above_cut) in counted
    by (unfold mirrored; rewrite sum_scale; ring).
  apply below_INR in inside.
  assert (summed := area_by_columns tau tau_pos cut d n cut_range ltac:(lra) ltac:(nra) ltac:(lra)).
  revert counted summed. generalize (mirrored (S n) (fun i => profile tau (INR i * d) - cut)).
  generalize (mirrored (S n) above_cut). intros count heights counted summed.
  apply Rabs_le_between in counted, summed.
  assert (e * (INR n * d) <= e * angle tau cut) by nra.
  assert (- (d * ((2 * INR n + 1) * (e / 2))) <= d * (e * count - heights) <= d * ((2 * INR n + 1) * (e / 2)))
    by (split; nra).
  apply Rabs_le. lra.
Qed.

Definition row_error : R :=
  e ^ 2 / (8 * PI) * (steepness tau (e / 2) - steepness tau cut + 2 * (rise tau cut - rise tau (e / 2))).

Theorem share_is_near_area sign : sign = 1 \/ sign = -1 ->
  Rabs (share kappa sign tau - area tau (e / 2) / PI)
  <= e * (cut + angle tau cut / (2 * PI)) + row_error + 11 * (e ^ 2 / tau ^ 2).
Proof.
  intros signs. generalize PI_RGT_0 rows_fit. intros pi_pos fit.
  set (below_cut := sum_below rows (fun j => d * mirrored M (fun i => point i j))).
  assert (split : 2 * PI * share kappa sign tau = e * below_cut + d * e * mirrored M above_cut).
  { rewrite share_counts_points by auto. fold e d M. unfold below_cut, above_cut, mirrored.
    rewrite (sum_ext M _ (fun i => sum_below rows (point i) + above_cut i)).
    2: { intros. unfold above_cut. rewrite <- sum_split. f_equal. lia. }
    replace (side kappa - 1)%nat with (rows + (side kappa - 1 - rows))%nat at 1 by lia.
    rewrite sum_split, sum_plus, sum_swap, sum_scale.
    rewrite (sum_ext rows (fun j => 2 * _ - _) (fun j => 2 * sum_below M (fun i => point i j) + -1 * point O j))
      by (intros; ring).
    rewrite sum_plus, !sum_scale. unfold above_cut, point, d, step. fold e. ring. }
  assert (low : Rabs (below_cut - sum_below rows (fun j => 2 * angle tau ((INR j + 1) * e)))
                <= sum_below rows (fun _ => d)).
  { apply sum_near. intros j row. apply below_INR in row. apply one_row. unfold cut in *. nra. }
  rewrite sum_scale, sum_const in low.
  assert (middle := area_by_rows tau tau_pos e rows ltac:(lra) cut_below_peak). cbv zeta in middle. fold cut in middle.
  assert (high := points_above_cut).
  assert (second_order : (11 * PI / 24 + 1.1 / 4) * (d ^ 2 / tau ^ 2) <= 2 * PI * (11 * (e ^ 2 / tau ^ 2))).
  { replace (_ * (d ^ 2 / _)) with ((11 * PI / 24 + 1.1 / 4) * (2 * PI) * (2 * PI * (e ^ 2 / tau ^ 2)))
      by (unfold d, step; fold e; field; lra).
    assert ((11 * PI / 24 + 1.1 / 4) * (2 * PI) <= 11) by interval.
    assert (0 < 2 * PI * (e ^ 2 / tau ^ 2)) by positive. nra. }
  apply Rmult_le_reg_l with (2 * PI); [lra |]. rewrite <- (Rabs_pos_eq (2 * PI)) at 1 by lra. rewrite <- Rabs_mult.
  replace (2 * PI * (_ - _)) with (2 * PI * share kappa sign tau - 2 * area tau (e / 2)) by (field; lra).
  rewrite !Rmult_plus_distr_l with (r1 := 2 * PI).
  replace (2 * PI * (e * _)) with (e * (INR rows * d) + e * d / 2 + e * angle tau cut)
    by (unfold cut at 2; unfold d, step; fold e; field; lra).
  replace (2 * PI * row_error) with (2 * (e ^ 2 / 8 * (steepness tau (e / 2) - steepness tau cut
                                                        + 2 * (rise tau cut - rise tau (e / 2)))))
    by (unfold row_error; field; lra).
  revert low middle. generalize (sum_below rows (fun j => angle tau ((INR j + 1) * e))). intros widths low middle.
  apply Rabs_le_between in low, middle, high.
  assert (- (e * (INR rows * d)) <= e * (below_cut - 2 * widths) <= e * (INR rows * d)).
  { rewrite Ropp_mult_distr_r. split; apply Rmult_le_compat_l; lra. }
  apply Rabs_le. lra.
Qed.

End Lattice.

Lemma share_above_peak kappa sign tau : (8 <= kappa)%nat -> sign = 1 \/ sign = -1 -> 0 < tau ->
  bell tau <= epsilon kappa / 2 -> share kappa sign tau = 0.
Proof.
  intros large signs tau_pos low. destruct (epsilon_range kappa large). rewrite share_counts_points by auto.
  assert (empty : forall theta, sum_below (side kappa - 1)
                    (fun j => at_most ((INR j + 1) * epsilon kappa) (profile tau theta)) = 0).
  { intros. apply sum_zero. intros j _. generalize (pos_INR j) (profile_range tau theta). intros. by_cases. nra. }
  unfold mirrored. rewrite sum_zero, empty by auto. ring.
Qed.
