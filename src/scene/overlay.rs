//! What can be drawn over or beside the plot.

named_enum! {
    /// What is drawn over or beside the plot.
    Overlay {
        Axes = "axes": "A box with ticks",
        Points = "points": "The data. Round a smoothed surface each dot grows with its residual, \
            and a white one marks a point beneath it",
        Mesh = "mesh": "The edges of the triangles or tetrahedra",
        Splits = "splits": "The pieces into which a scheme cuts each triangle",
        Contours = "contours": "Lines of equal height",
        ContourLabels = "contour-labels": "The contours with their heights written along them, seen from the top",
        ControlNet = "control-net": "The Bezier nets of a polynomial scheme, or one triangle's alone",
        Thiessen = "thiessen": "The part of the plane nearest to each point",
        Gradients = "gradients": "A stroke uphill along the tangent plane at each point",
        Residuals = "residuals": "How far the fit misses each point when it is held out; \
            a blunder stands out",
        SlopeJumps = "slope-jumps": "Edges as thick and bright as the jump in slope across them",
        CurvatureJumps = "curvature-jumps": "Edges as thick and bright as the jump in the second \
            derivative across them",
        PrincipalDirections = "principal-directions": "Crosses along the directions of greatest and least \
            curvature; the longer stroke is where the surface bends least",
        Comb = "curvature-comb": "Along the section, teeth as long as its curvature",
        Outline = "outline": "A line along the border of the surface",
        Shadow = "shadow": "A soft shadow on the floor",
        Isosurface = "isosurface": "The surface on which a volume has one value",
        Tetrahedra = "tetrahedra": "The tetrahedra as solids, pulled apart",
    }
}

impl Overlay {
    /// These bring a legend of their own, so only one shows at a time.
    pub const COLOURED: [Self; 3] = [Self::Residuals, Self::SlopeJumps, Self::CurvatureJumps];
}
