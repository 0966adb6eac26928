(* How much lies near a half-integer, where the rounding is in doubt; and Lemma 13 as far as we use it. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Flocq Require Import Raux.
From Taper Require Import Statement Sums Calculus Gaussian Region Grid Lattice Envelope Thresholds Distance.

(* Claim 2: the Gaussian's mass within the margin of the first n half-integers on each side. *)
Theorem boundary_mass sigma margin n : 0 < sigma -> 0 <= margin <= 1/2 ->
  sum_below n (fun k => let t := INR k + 1/2 in
                 gaussian_mass sigma (t - margin) (t + margin) + gaussian_mass sigma (- t - margin) (- t + margin))
  <= 2 * margin * (1 + 1 / (sigma * sqrt (2 * PI))).
Proof.
  intros sigma_pos range. apply Rle_trans with (4 * sum_below n (mass_below sigma margin)).
  - rewrite <- sum_scale. apply sum_le. intros k _. cbv zeta. rewrite !mass_is_tails.
    replace ((- (INR k + 1/2) - margin) / sigma) with (- ((INR k + 1/2 + margin) / sigma)) by lra.
    replace ((- (INR k + 1/2) + margin) / sigma) with (- ((INR k + 1/2 - margin) / sigma)) by lra.
    generalize (mass_above_is_less sigma margin sigma_pos range k).
    rewrite !tail_mirror. unfold mass_below, threshold, Rminus. lra.
  - replace (1 / _) with (density 0 / sigma).
    + generalize (mass_sum sigma margin sigma_pos range n) (Rmin_r 1 (density 0 / sigma)). nra.
    + assert (0 < sqrt (2 * PI)) by positive. unfold density. fold (bell 0). rewrite bell_0. field. lra.
Qed.

(* The same for the sampler's inputs. Two samplers that settle each doubt in opposite ways, to the even
   neighbour and to the odd one, are both near the Gaussian, and so near each other. *)
Theorem inputs_near_half_integers kappa sigma margin (in_doubt : R -> R -> bool) :
  Nat.Even kappa -> (8 <= kappa)%nat -> 0 < sigma -> 0 <= margin < 1/8 ->
  (forall u1 u2, in_doubt u1 u2 = true ->
     0 < u1 /\ exists k : Z, Rabs (sigma * box_muller u1 u2 - (IZR k + 1/2)) <= margin) ->
  chance kappa in_doubt <= 2 * bound kappa sigma margin.
Proof.
  intros even large sigma_pos range doubts.
  set (settled (parity : bool) u1 u2 := let x := sigma * box_muller u1 u2 in
         if in_doubt u1 u2 then (if Bool.eqb (Z.even (Zfloor x)) parity then Zfloor x else Zfloor x + 1)%Z
         else Zfloor (x + 1/2)).
  assert (premise : forall parity, accurate kappa sigma margin (settled parity)).
  { intros parity u2 _. unfold settled. split; [| intros u1 _].
    - destruct (in_doubt 0 u2) eqn:doubt; [apply doubts in doubt; lra |].
      unfold box_muller. rewrite radius_at_0. apply Zfloor_imp. simpl. lra.
    - destruct (in_doubt u1 u2) eqn:doubt; cbv zeta.
      + destruct (doubts _ _ doubt) as (_ & k & near). apply Rabs_le_between in near.
        rewrite (Zfloor_imp k) by (rewrite plus_IZR; lra).
        destruct Bool.eqb; rewrite ?plus_IZR; apply Rabs_le; lra.
      + generalize (Zfloor_lb (sigma * box_muller u1 u2 + 1/2)) (Zfloor_ub (sigma * box_muller u1 u2 + 1/2)).
        intros. apply Rabs_le. lra. }
  assert (near := fun parity => accurate_is_near kappa sigma margin _ even large sigma_pos range (premise parity) Z.even).
  assert (chance kappa (fun u1 u2 => Z.even (settled true u1 u2))
          = chance kappa in_doubt + chance kappa (fun u1 u2 => Z.even (settled false u1 u2))).
  { etransitivity; [| apply (average_plus kappa)]. apply (average_ext kappa); auto. intros u1 u2 _ _.
    unfold settled. destruct in_doubt; [| simpl; lra]. cbv zeta.
    destruct (Z.even (Zfloor _)) eqn:parity; simpl Bool.eqb; cbv iota; rewrite ?Z.even_add, parity; simpl; lra. }
  generalize (near true) (near false). rewrite !Rabs_le_between. lra.
Qed.

(* Lemma 13, for one threshold tau > 0 on either side: as the grid gets finer, the share of its points
   at which Box-Muller reaches tau tends to the Gaussian's tail. *)
Theorem box_muller_tail kappa sign tau : (8 <= kappa)%nat -> sign = 1 \/ sign = -1 -> 0 < tau ->
  Rabs (average kappa (fun u1 u2 => at_most tau (sign * box_muller u1 u2)) - (1/2 - RInt density 0 tau))
  <= epsilon kappa + 17 * (epsilon kappa / tau) ^ 2.
Proof.
  intros large signs tau_pos. fold (share kappa sign tau).
  destruct (epsilon_range kappa large) as [range _], (top_range kappa large) as [high _].
  replace (RInt density 0 tau) with (gaussian_mass 1 0 tau) by (unfold gaussian_mass; f_equal; lra).
  rewrite mass_is_tails. replace (0 / 1) with 0 by lra. replace (tau / 1) with tau by lra. rewrite tail_0.
  set (e := epsilon kappa) in *. set (far := Rmax tau (top kappa)).
  assert (tau <= far /\ top kappa <= far) as [] by (unfold far; by_cases).
  assert (beyond : forall t, top kappa <= t -> bell t <= e / 2).
  { intros t ?. generalize (below_top kappa t large). fold e. lra. }
  assert (0 <= clipped (e / 2) tau <= e / 2 / 2).
  { split; [| apply clipped_is_small; lra]. apply Rle_trans with (clipped (e / 2) far); [| apply clipped_falls; lra].
    unfold clipped. rewrite area_above_peak by (auto; lra). generalize (tail_range far). lra. }
  enough (near : Rabs (share kappa sign tau - area tau (e / 2) / PI) <= e / 2 + 17 * (e / tau) ^ 2).
  { unfold clipped in *. apply Rabs_le_between in near. apply Rabs_le. lra. }
  destruct (Rle_lt_dec (top kappa) tau).
  - rewrite share_above_peak, area_above_peak by auto. generalize (pow2_ge_0 (e / tau)). intros. apply Rabs_le. lra.
  - eapply Rle_trans; [apply envelope; auto |]. fold e.
    assert (rims := rim_at_most (top kappa) ltac:(lra) tau ltac:(lra)). unfold rim in rims. rewrite Rmin_right in rims by lra.
    assert (0.5571 / top kappa <= 0.22) by (apply Rle_div_l; lra).
    destruct (bulk_falls 0 tau); [lra |]. assert (bulk 0 <= 0.258) by (unfold bulk, ramp, shelf; by_cases).
    replace (e ^ 2 / tau ^ 2) with ((e / tau) ^ 2) by (field; lra). nra.
Qed.
