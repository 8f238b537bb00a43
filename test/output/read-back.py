"""Prints, as JSON, what NumPy and VTK make of every array in a folder."""

import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLImageDataReader


def described(array):
    return {"type": array.dtype.name, "shape": array.shape, "values": array.ravel().tolist()}


def image_in(path):
    reader = vtkXMLImageDataReader()
    reader.SetFileName(str(path))
    reader.Update()
    points = reader.GetOutput().GetPointData()
    arrays = [points.GetArray(i) for i in range(points.GetNumberOfArrays())]
    return {
        "dim": reader.GetOutput().GetDimensions(),
        "arrays": [[array.GetName(), described(vtk_to_numpy(array))] for array in arrays],
    }


folder = Path(sys.argv[1])
index = ElementTree.parse(folder / "series.pvd")
npy = {path.relative_to(folder).as_posix(): described(numpy.load(path)) for path in folder.rglob("*.npy")}
images = [[int(entry.get("timestep")), image_in(folder / entry.get("file"))] for entry in index.iter("DataSet")]
print(json.dumps({"npy": npy, "images": images}))
