(* The Gaussian's tail, and its form as an integral over an angle (Craig's formula).

   A point (u1, theta) has sqrt (-2 ln u1) cos theta >= tau just if u1 is below a curve, which we call
   the profile. That the area under it is the tail at tau is all that we need of Lemma 13. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Taper Require Import Statement Calculus.

Definition bell (x : R) : R := exp (- (x * x) / 2).
Definition bell_area (x : R) : R := RInt bell 0 x.
Definition half_bell : R := sqrt (PI / 2).
Definition tail (x : R) : R := 1/2 - bell_area x / (2 * half_bell).

Definition profile (tau theta : R) : R := bell tau * bell (tau * tan theta).
Definition profile_area (tau theta : R) : R := RInt (profile tau) 0 theta.

Lemma bell_pos x : 0 < bell x.
Proof. apply exp_pos. Qed.

Lemma bell_0 : bell 0 = 1.
Proof. unfold bell. rewrite <- exp_0. f_equal. lra. Qed.

Lemma bell_even x : bell (- x) = bell x.
Proof. unfold bell. f_equal. lra. Qed.

Lemma bell_falls x y : 0 <= x <= y -> bell y <= bell x.
Proof. intros. apply exp_le. nra. Qed.

Lemma bell_le_1 x : bell x <= 1.
Proof. rewrite <- exp_0. apply exp_le. nra. Qed.

Lemma half_bell_squared : 0 < half_bell /\ half_bell * half_bell = PI / 2.
Proof. generalize PI_RGT_0. split; [apply sqrt_lt_R0 | apply sqrt_sqrt]; lra. Qed.

Lemma density_is_bell x : density x = bell x / (2 * half_bell).
Proof.
  destruct half_bell_squared. unfold density, bell. f_equal.
  replace (2 * PI) with ((2 * half_bell) * (2 * half_bell)) by lra. apply sqrt_square. lra.
Qed.

Ltac smooth := apply (ex_derive_continuous (V := R_NormedModule)); unfold profile, tan, density, bell; auto_derive.

Lemma bell_area_slope x : is_derive bell_area x (bell x).
Proof.
  apply (is_derive_RInt bell bell_area 0); [| now smooth]. apply filter_forall. intros.
  apply (RInt_correct (V := R_CompleteNormedModule)), ex_RInt_continuous. intros. now smooth.
Qed.

Lemma bell_area_0 : bell_area 0 = 0.
Proof. apply (RInt_point (V := R_CompleteNormedModule)). Qed.

Lemma tail_slope x : is_derive tail x (- density x).
Proof.
  destruct half_bell_squared. assert (D := bell_area_slope x). unfold tail.
  auto_derive; known_slope D. rewrite density_is_bell. field. lra.
Qed.

Lemma tail_0 : tail 0 = 1/2.
Proof. unfold tail. rewrite bell_area_0. lra. Qed.

Lemma tail_mirror x : tail (- x) = 1 - tail x.
Proof.
  assert (odd : forall y, 0 <= y -> bell_area (- y) = - bell_area y).
  { intros. apply (odd_integral _ bell); auto using bell_even, bell_area_0.
    intros t _. apply bell_area_slope. }
  unfold tail. destruct (Rle_lt_dec 0 x). { rewrite odd; lra. }
  rewrite <- (Ropp_involutive x) at 2. rewrite (odd (- x)); lra.
Qed.

Lemma mass_is_tails sigma a b : gaussian_mass sigma a b = tail (a / sigma) - tail (b / sigma).
Proof.
  apply is_RInt_unique. evar_last.
  - apply (is_RInt_derive (fun x => - tail x)); intros x _; [| now smooth].
    assert (D := tail_slope x). auto_derive; known_slope D. ring.
  - unfold minus, plus, opp. simpl. ring.
Qed.

Lemma density_pos x : 0 < density x.
Proof. unfold density. positive. Qed.

Lemma tail_drop a b : 0 <= a <= b ->
  density b * (b - a) <= tail a - tail b <= density a * (b - a).
Proof.
  intros order. destruct half_bell_squared.
  enough (- density a * (b - a) <= tail b - tail a <= - density b * (b - a)) by lra.
  apply (slope_between tail (fun x => - density x)); try lra; intros x inside; [apply tail_slope |].
  rewrite !density_is_bell. split; apply Ropp_le_contravar, div_le, bell_falls; lra.
Qed.

Lemma tail_falls a b : 0 <= a <= b -> tail b <= tail a.
Proof. intros order. generalize (tail_drop a b order) (density_pos b). nra. Qed.

Definition acute (theta : R) : Prop := - (PI / 2) < theta < PI / 2.

Lemma acute_cos theta : acute theta -> 0 < cos theta.
Proof. intros []. now apply cos_gt_0. Qed.

Lemma acute_between a theta : acute a -> Rmin 0 a <= theta <= Rmax 0 a -> acute theta.
Proof. unfold acute, Rmin, Rmax. destruct Rle_dec; lra. Qed.

Lemma tan_slope theta : acute theta -> is_derive tan theta (1 + tan theta ^ 2).
Proof. intros inside. apply acute_cos in inside. rewrite Rplus_comm. apply is_derive_tan. lra. Qed.

Lemma profile_integrable tau a : acute a -> ex_RInt (profile tau) 0 a.
Proof.
  intros inside. apply (ex_RInt_continuous (V := R_CompleteNormedModule)). intros theta between.
  apply acute_between, acute_cos in between; auto. smooth. repeat split; lra.
Qed.

Lemma profile_area_slope tau a : acute a -> is_derive (profile_area tau) a (profile tau a).
Proof.
  intros inside. apply (is_derive_RInt (profile tau) _ 0).
  - apply (locally_interval _ a (- (PI / 2)) (PI / 2)); try apply inside. intros.
    now apply (RInt_correct (V := R_CompleteNormedModule)), profile_integrable.
  - apply acute_cos in inside. smooth. repeat split; lra.
Qed.

Lemma profile_area_0 tau : profile_area tau 0 = 0.
Proof. apply (RInt_point (V := R_CompleteNormedModule)). Qed.

Lemma profile_area_range tau a : 0 <= a < PI / 2 -> 0 <= profile_area tau a <= bell tau * a.
Proof.
  intros range.
  enough (0 * (a - 0) <= profile_area tau a - profile_area tau 0 <= bell tau * (a - 0)) as change.
  { rewrite profile_area_0 in change. lra. }
  apply (slope_between _ (profile tau)); try lra; intros theta inside.
  - apply profile_area_slope. unfold acute. lra.
  - unfold profile. generalize (bell_pos tau) (bell_pos (tau * tan theta)) (bell_le_1 (tau * tan theta)). nra.
Qed.

Lemma flat_profile_area a : profile_area 0 a = a.
Proof.
  unfold profile_area. rewrite (RInt_ext _ (fun _ => 1)), RInt_const.
  - unfold scal. simpl. unfold mult. simpl. ring.
  - intros. unfold profile. rewrite Rmult_0_l, bell_0. lra.
Qed.

(* Differentiating under the integral sign, in tau, leaves an integral that tan theta solves. *)
Lemma profile_area_slope_in_tau a tau : acute a ->
  is_derive (fun t => profile_area t a) tau (- bell tau * bell_area (tau * tan a)).
Proof.
  intros inside. set (slope t theta := - t * (1 + tan theta * tan theta) * profile t theta).
  assert (D : forall t theta, is_derive (fun z => profile z theta) t (slope t theta)).
  { intros. unfold slope, profile, bell. auto_derive; auto. unfold Rdiv. field. }
  evar_last. apply (is_derive_RInt_param profile).
  - apply filter_forall. intros. eexists. apply D.
  - intros theta between. apply acute_between, acute_cos in between; auto.
    apply continuity_2d_pt_ext with slope. { intros. symmetry. apply is_derive_unique, D. }
    assert (tan_smooth : continuity_2d_pt (fun _ v => tan v) tau theta).
    { apply (continuity_1d_2d_pt_comp tan (fun _ v => v)), continuity_2d_pt_id2.
      apply continuity_pt_filterlim. smooth. lra. }
    unfold slope, profile, bell, Rdiv.
    repeat first [ exact tan_smooth | apply continuity_2d_pt_id1 | apply continuity_2d_pt_const
                 | apply continuity_2d_pt_mult | apply continuity_2d_pt_opp | apply continuity_2d_pt_plus
                 | apply (continuity_1d_2d_pt_comp exp);
                   [apply derivable_continuous_pt, derivable_pt_exp |] ].
  - apply filter_forall. intros. now apply profile_integrable.
  - rewrite (RInt_ext _ (slope tau)) by (intros; apply is_derive_unique, D).
    apply is_RInt_unique. evar_last.
    + apply (is_RInt_derive (fun theta => - bell tau * bell_area (tau * tan theta)));
        intros theta between; apply acute_between in between; auto.
      * assert (outer := bell_area_slope (tau * tan theta)). assert (inner := tan_slope theta between).
        unfold slope, profile. revert outer inner. generalize tan. intros.
        auto_derive; known_slope outer; known_slope inner. as_reals. ring.
      * apply acute_cos in between. unfold slope. smooth. repeat split; lra.
    + cbv beta. rewrite tan_0, Rmult_0_r, bell_area_0. unfold minus, plus, opp. simpl. ring.
Qed.

(* The Gaussian integral: at the angle pi/4, a sum of the two areas does not depend on x. *)
Lemma tail_range x : 0 <= x -> 0 <= tail x <= bell x / 2.
Proof.
  intros positive. generalize PI_RGT_0. intros pi_pos. destruct half_bell_squared as [c_pos c_squared].
  assert (constant : profile_area x (PI / 4) + bell_area x ^ 2 / 2 = PI / 4).
  { rewrite (no_slope (fun t => profile_area t (PI / 4) + bell_area t ^ 2 / 2) 0 x); auto.
    - rewrite flat_profile_area, bell_area_0. lra.
    - intros t _. assert (D := bell_area_slope t).
      assert (E := profile_area_slope_in_tau (PI / 4) t ltac:(unfold acute; lra)).
      rewrite tan_PI4, Rmult_1_r in E. set (f (s : R) := profile_area s (PI / 4)).
      change (is_derive f t (- bell t * bell_area t)) in E.
      change (is_derive (fun s => f s + bell_area s ^ 2 / 2) t 0). clearbody f.
      auto_derive; known_slope D; known_slope E. field. }
  destruct (profile_area_range x (PI / 4)); [lra |].
  assert (0 <= bell_area x).
  { rewrite <- bell_area_0. apply (rises _ bell); auto; intros t _; [apply bell_area_slope | left; apply bell_pos]. }
  assert (bell_area x <= half_bell) by nra.
  replace (tail x) with ((half_bell - bell_area x) / (2 * half_bell)) by (unfold tail; field; lra).
  split. { apply Rdiv_le_0_compat; lra. }
  apply Rle_div_l; [lra |]. apply Rmult_le_reg_l with half_bell; auto.
  replace (half_bell * (bell x / 2 * (2 * half_bell))) with (bell x * (half_bell * half_bell)) by field.
  rewrite c_squared. nra.
Qed.

(* Craig's formula says that pi times the tail is the profile's whole area. We need only this of it:
   what is left beyond the angle a falls as tau grows, from pi/2 - a at tau = 0. *)
Definition left_over (a tau : R) : R := PI * tail tau - profile_area tau a.

Lemma left_over_0 a : left_over a 0 = PI / 2 - a.
Proof. unfold left_over. rewrite tail_0, flat_profile_area. lra. Qed.

Lemma tan_not_negative a : 0 <= a < PI / 2 -> 0 <= tan a.
Proof. intros [[? | <-] ?]; [left; now apply tan_gt_0 | rewrite tan_0; lra]. Qed.

Lemma left_over_falls a s t : 0 <= a < PI / 2 -> 0 <= s <= t -> left_over a t <= left_over a s.
Proof.
  intros range order. destruct half_bell_squared as [c_pos c_squared]. unfold left_over.
  enough (PI * tail t - PI * tail s <= profile_area t a - profile_area s a) by lra.
  apply (outruns (fun x => PI * tail x) (fun x => PI * - density x)
           (fun x => profile_area x a) (fun x => - bell x * bell_area (x * tan a))); try lra; intros x inside.
  - apply is_derive_scal, tail_slope.
  - apply profile_area_slope_in_tau. unfold acute. lra.
  - generalize (tan_not_negative a range) (bell_pos x). intros.
    destruct (tail_range (x * tan a)) as [below _]; [nra |].
    replace (bell_area (x * tan a)) with (half_bell * (1 - 2 * tail (x * tan a))) by (unfold tail; field; lra).
    replace (PI * - density x) with (- bell x * half_bell).
    + assert (0 < bell x * half_bell) by positive. nra.
    + rewrite density_is_bell. replace PI with (2 * (half_bell * half_bell)) by lra. field. lra.
Qed.
