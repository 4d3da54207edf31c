"""The methods for backstops and freewheels, and the parts of a sheet that they share."""
